// Finds the patterns that match no file. The graph usually proves a pattern alive; the disk is searched only if not.
import type { Descriptor, Settings } from '../config/model.ts'
import { statOf } from '../disk/files.ts'
import { entriesIn, filesBelow } from '../disk/walk.ts'
import { type Classifier, createClassifier, isKnown } from '../elements/classifier.ts'
import { pathsOf } from '../graph/twins.ts'
import type { GraphFacts, Module } from '../graph/types.ts'
import { declaredNameIn } from '../packages/names.ts'
import { compilePathPattern, type PathPattern } from '../patterns/path-pattern.ts'
import { groupsOf, memoize } from '../shared/collections.ts'
import type { Notice } from '../shared/notice.ts'
import { contains, folderOf, nameOf } from '../shared/paths.ts'
import type { RuleSet } from '../sources/rule-set.ts'

interface Suspect {
  label: string
  written: string
  matches: (path: string) => boolean
  /** Where on disk a match could be. */
  folder: string
}

function settingSuspects({ settings, matchedElements }: Classifier): Suspect[] {
  const matched = new Set([...matchedElements].map(({ label }) => label))
  const alone = (only: Partial<Settings>): Classifier =>
    createClassifier({ ...settings, elements: [], files: [], include: undefined, ignore: [], ...only })
  const ofDescriptor = (key: 'elements' | 'files') => (descriptor: Descriptor) => {
    if (descriptor.isOptional || matched.has(descriptor.label)) return []
    const { describeFile } = alone({ [key]: [descriptor] })
    const matches = (path: string): boolean => isKnown(describeFile(path))
    return { label: descriptor.label, written: descriptor.written.join(', '), matches }
  }
  return [
    ...settings.elements.flatMap(ofDescriptor('elements')),
    ...settings.files.flatMap(ofDescriptor('files')),
    ...[...(settings.include ?? []), ...settings.ignore]
      .filter(({ written }) => !written.includes('node_modules'))
      .map((item) => ({ label: item.label, written: item.written, matches: alone({ ignore: [item] }).isIgnored })),
  ].map((suspect) => ({ ...suspect, folder: settings.root }))
}

/** A pattern may have several readings under one label, of which one must be alive. */
const deadAmong = <Item extends { label: string }>(all: Item[], isAlive: (item: Item) => boolean): Item[] =>
  groupsOf(all, ({ label }) => label).flatMap((readings) => (readings.some(isAlive) ? [] : readings[0]!))

export function findDeadPatterns(sets: RuleSet[], files: Module[], { packageOf }: GraphFacts): Notice[] {
  const onDisk = memoize((folder: string) => [...filesBelow(folder)])
  const isAlive = ({ matches, folder }: Pick<Suspect, 'matches' | 'folder'>): boolean =>
    files.some(({ path }) => matches(path!)) || built.some(matches) || onDisk(folder).some(matches)

  const inPackages = memoize((root: string) => [
    ...files.flatMap(({ imports }) => imports.flatMap(({ to }) => (to.type === 'package' && to.path) || [])),
    ...entriesIn(`${root}/node_modules`).map(({ name }) => `${root}/node_modules/${name}/_`),
  ])
  const built = files.flatMap((file) => pathsOf(file).slice(1))
  const classifiers = new Set<Classifier>()

  function deadIn({ settings, rules, classifier }: RuleSet): Pick<Suspect, 'label' | 'written'>[] {
    const { root, dialect } = settings
    const isInstalled = ({ base, links }: PathPattern): boolean =>
      Boolean(statOf(base)) ||
      files.some(({ imports }) => imports.some(({ to }) => contains(links!.name, to.name))) ||
      [...new Set(files.map((file) => file.package?.folder))].some((each) =>
        statOf(`${each}/node_modules/${links!.name}`),
      )
    const isPathAlive = (pattern: PathPattern): boolean => {
      if (pattern.links) return isInstalled(pattern)
      const matches = compilePathPattern(pattern, dialect.dot)
      if (pattern.globs) return isAlive({ matches, folder: pattern.base }) || inPackages(root).some(matches)
      return Boolean(statOf(pattern.base)) || built.some((path) => contains(pattern.base, path))
    }
    const isDeclared = (name: string): boolean =>
      files.some((file) => packageOf(file) === name) ||
      onDisk(root).some((path) => nameOf(path) === 'package.json' && declaredNameIn(folderOf(path)) === name)

    const suspects = classifiers.has(classifier) ? [] : settingSuspects(classifier)
    classifiers.add(classifier)
    const patterns = rules.flatMap((rule) => rule.patterns ?? [])
    const missing = rules.flatMap((rule) => rule.packages ?? []).filter(({ name }) => !isDeclared(name))
    const packages = missing.map(({ label, name }) => ({ label, written: `the package ${name}` }))
    return [...deadAmong(suspects, isAlive), ...deadAmong(patterns, isPathAlive), ...packages]
  }

  return sets.flatMap((set) =>
    deadIn(set).flatMap(({ label, written }): Notice[] => {
      const place = set.placePattern ? set.placePattern(label, written) : ''
      return place === undefined
        ? []
        : [{ code: 'dead-pattern', message: `${place}${label} (${written}) matches no file.` }]
    }),
  )
}
