// Finds the patterns that match no file. The graph usually proves a pattern alive; the disk is searched only if not.
import type { Descriptor, RulesConfig, Settings, TargetPattern } from '../config/model.ts'
import { statOf } from '../disk/files.ts'
import { declaredNameIn } from '../packages/names.ts'
import { filesBelow } from '../disk/walk.ts'
import { createClassifier, isKnown, type Classifier } from '../elements/classifier.ts'
import { isWrittenIn } from '../eslint-config/setup.ts'
import type { GraphFacts, Module } from '../graph/types.ts'
import { compilePathPattern, type PathPattern } from '../patterns/path-pattern.ts'
import type { RuleSet } from '../rules/index.ts'
import { groupBy, memoize } from '../shared/collections.ts'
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
  const matched = new Set([...matchedElements].map(({ label }) => label))
  const alone = (only: Partial<Settings>): Classifier =>
    createClassifier({ ...settings, elements: [], files: [], include: undefined, ignore: [], ...only })
  const ofDescriptor = (key: 'elements' | 'files') => (descriptor: Descriptor) => {
    if (descriptor.isOptional || matched.has(descriptor.label)) return []
    const { describeFile } = alone({ [key]: [descriptor] })
    return {
      label: descriptor.label,
      written: descriptor.written.join(', '),
      matches: (path: string) => isKnown(describeFile(path)),
    }
  }
  return [
    ...settings.elements.flatMap(ofDescriptor('elements')),
    ...settings.files.flatMap(ofDescriptor('files')),
    ...[...(settings.include ?? []), ...settings.ignore]
      .filter(({ written }) => !written.includes('node_modules'))
      .map((item) => ({ label: item.label, written: item.written, matches: alone({ ignore: [item] }).isIgnored })),
  ].map((suspect) => ({ ...suspect, folder: settings.root }))
}

export function findDeadPatterns(sets: RuleSet[], files: Module[], { packageOf }: GraphFacts): Notice[] {
  const onDisk = memoize((folder: string) => [...filesBelow(folder)])
  const isAlive = ({ matches, folder }: Pick<Suspect, 'matches' | 'folder'>): boolean =>
    files.some(({ path }) => matches(path!)) || built.some(matches) || onDisk(folder).some(matches)

  const built = files.flatMap(({ builtInto = [] }) => builtInto.map(({ path }) => path!))
  const classifiers = new Set<Classifier>()

  function deadIn({ config, classifier }: RuleSet): Pick<Suspect, 'label' | 'written'>[] {
    const { root, isCompat } = config.settings
    const isInstalled = ({ installedAs, scope }: NonNullable<PathPattern['links']>): boolean =>
      installedAs.length > 0 || files.some(({ imports }) => imports.some(({ to }) => contains(scope, to.name)))
    const isPathAlive = (pattern: PathPattern): boolean => {
      if (pattern.links) return isInstalled(pattern.links)
      if (pattern.globs) return isAlive({ matches: compilePathPattern(pattern, !isCompat), folder: pattern.base })
      return Boolean(statOf(pattern.base)) || built.some((path) => contains(pattern.base, path))
    }
    const isDeclared = (name: string): boolean =>
      files.some((file) => packageOf(file) === name) ||
      onDisk(root).some((path) => nameOf(path) === 'package.json' && declaredNameIn(folderOf(path)) === name)

    const suspects = classifiers.has(classifier) ? [] : settingSuspects(classifier)
    classifiers.add(classifier)
    return [
      ...[...groupBy(suspects, ({ label }) => label).values()].flatMap((readings) =>
        readings.some(isAlive) ? [] : readings[0]!,
      ),
      ...pathPatternsOf(config).flatMap((readings) => (readings.some(isPathAlive) ? [] : readings[0]!)),
      ...config.layers.flatMap(({ target, name }) =>
        target.type === 'package' && !isDeclared(name) ? { label: target.label, written: `the package ${name}` } : [],
      ),
    ]
  }

  return sets.flatMap((set) =>
    deadIn(set).flatMap(({ label, written }): Notice[] => {
      const { eslintConfig } = set
      if (eslintConfig && !isWrittenIn(eslintConfig, label, written)) return []
      return [
        {
          code: 'dead-pattern',
          message: `${eslintConfig ? 'In the ESLint config, ' : ''}${label} (${written}) matches no file.`,
        },
      ]
    }),
  )
}
