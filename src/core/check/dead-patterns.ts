// Finds the patterns that match no file. The graph usually proves a pattern alive; the disk is searched only if not.
import type { Descriptor, RulesConfig, Settings, TargetPattern } from '../config/model.ts'
import { statOf } from '../disk/files.ts'
import { declaredNameIn } from '../disk/package-names.ts'
import { filesBelow } from '../disk/walk.ts'
import { createClassifier, isKnown, type Classifier } from '../elements/classifier.ts'
import type { GraphFacts, Module } from '../graph/types.ts'
import { compilePathPattern, type PathPattern } from '../patterns/path-pattern.ts'
import type { RuleSet } from '../rules/index.ts'
import { groupBy, memoize, uniqueBy } from '../shared/collections.ts'
import type { Notice } from '../shared/notice.ts'
import { contains, folderOf, nameOf } from '../shared/paths.ts'

interface Suspect {
  label: string
  written: string
  matches: (path: string) => boolean
  /** Where on disk a match could be. */
  folder: string
}

export function pathPatternsOf({ zones, layers, reach }: RulesConfig): PathPattern[][] {
  const listed: TargetPattern[] = [
    ...layers.flatMap(({ target, allows }) => (target.type === 'path' ? [target, ...allows] : [])),
    ...reach.flatMap(({ from = [], disallow, stopAt }) => [...from, ...disallow, ...stopAt]),
  ]
  const patterns = [
    ...zones.flatMap(({ targets, sources }) => [
      ...targets,
      ...sources.flatMap(({ pattern, exceptions }) => [pattern, ...exceptions]),
    ]),
    ...listed.flatMap((pattern) => (pattern.type === 'path' ? pattern.path : [])),
  ]
  // An exception may have several readings, of which one must be alive.
  return [...groupBy(patterns, ({ label }) => label).values()]
}

function settingSuspects({ settings, matchedElements }: Classifier): Suspect[] {
  const alone = (only: Partial<Settings>): Classifier =>
    createClassifier({ ...settings, elements: [], files: [], include: undefined, ignore: [], ...only })
  const ofDescriptor = (key: 'elements' | 'files') => (descriptor: Descriptor) => {
    if (descriptor.isOptional || matchedElements.has(descriptor)) return []
    const { describeFile } = alone({ [key]: [descriptor] })
    return {
      label: descriptor.label,
      written: descriptor.patterns.join(', '),
      matches: (path: string) => isKnown(describeFile(path)),
    }
  }
  return [
    ...settings.elements.flatMap(ofDescriptor('elements')),
    ...settings.files.flatMap(ofDescriptor('files')),
    ...[...(settings.include ?? []), ...settings.ignore]
      .filter(({ glob }) => !glob.includes('node_modules'))
      .map((item) => ({ label: item.label, written: item.glob, matches: alone({ ignore: [item] }).isIgnored })),
  ].map((suspect) => ({ ...suspect, folder: settings.root }))
}

export function findDeadPatterns(sets: RuleSet[], files: Module[], { packageOf }: GraphFacts): Notice[] {
  const onDisk = memoize((folder: string) => [...filesBelow(folder)])
  const isAlive = ({ matches, folder }: Pick<Suspect, 'matches' | 'folder'>): boolean =>
    files.some(({ path }) => matches(path!)) || built.some(matches) || onDisk(folder).some(matches)

  const built = files.flatMap(({ builtInto = [] }) => builtInto.map(({ path }) => path!))
  const dead = [...new Set(sets.map(({ classifier }) => classifier))]
    .flatMap(settingSuspects)
    .filter((each) => !isAlive(each))
  const notices: Pick<Suspect, 'label' | 'written'>[] = dead

  for (const { config } of sets) {
    const { root, isCompat } = config.settings
    const isPathAlive = (pattern: PathPattern): boolean =>
      pattern.links
        ? pattern.links.installedAs.length > 0 ||
          files.some(({ imports }) => imports.some(({ to }) => contains(pattern.links!.scope, to.name)))
        : pattern.globs
          ? isAlive({ matches: compilePathPattern(pattern, !isCompat), folder: pattern.base })
          : Boolean(statOf(pattern.base)) || built.some((path) => contains(pattern.base, path))
    notices.push(...pathPatternsOf(config).flatMap((readings) => (readings.some(isPathAlive) ? [] : readings[0]!)))

    for (const { target, name } of config.layers) {
      if (target.type !== 'package' || files.some((file) => packageOf(file) === name)) continue
      const declaresIt = (path: string): boolean =>
        nameOf(path) === 'package.json' && declaredNameIn(folderOf(path)) === name
      if (!onDisk(root).some(declaresIt)) notices.push({ label: target.label, written: `the package ${name}` })
    }
  }
  const all = notices.map(({ label, written }): Notice => ({
    code: 'dead-pattern',
    message: `${label} (${written}) matches no file.`,
  }))
  return uniqueBy(all, ({ message }) => message)
}
