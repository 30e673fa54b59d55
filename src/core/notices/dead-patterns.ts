import { statOf } from '../disk/files.ts'
import { entriesIn } from '../disk/walk.ts'
import type { Module } from '../graph/types.ts'
import { declaredNameIn } from '../packages/names.ts'
import { compilePathPattern, type PathPattern } from '../patterns/path-pattern.ts'
import { groupBy, groupsOf } from '../shared/collections.ts'
import { lazy } from '../shared/libraries.ts'
import type { Notice } from '../shared/notice.ts'
import { contains, folderOf, nameOf } from '../shared/paths.ts'
import type { RuleSet } from '../sources/rule-set.ts'
import { FileSearch, type Idle, matchingNothing } from './file-search.ts'
import { findIdleElements } from './idle-elements.ts'

// Finds the patterns that match no file.

function deadPaths({ settings: { root, dialect }, rules }: RuleSet, search: FileSearch): Idle[] {
  const targets = lazy(() => [...new Set(search.files.flatMap(({ imports }) => imports.map(({ to }) => to)))])
  const isInstalled = (name: string): boolean =>
    targets().some((target) => contains(name, target.name)) ||
    [...new Set(search.files.map((file) => file.package?.folder))].some((each) =>
      statOf(`${each}/node_modules/${name}`),
    )
  const inPackages = (): string[] => [
    ...targets().flatMap(({ type, path }) => (type === 'package' && path) || []),
    ...entriesIn(`${root}/node_modules`).map(({ name }) => `${root}/node_modules/${name}/_`),
  ]

  function isAlive(pattern: PathPattern): unknown {
    const { base, globs, links } = pattern
    if (links) return statOf(base) ?? isInstalled(links.name)
    if (!globs) return statOf(base) ?? search.built.some((path) => contains(base, path))
    const matches = compilePathPattern(pattern, dialect.dot)
    return search.find(matches, base) ?? inPackages().some(matches)
  }

  // A pattern may have several readings under one label, of which one must be alive.
  const patterns = groupsOf(
    rules.flatMap((rule) => rule.patterns ?? []),
    ({ label }) => label,
  )
  return patterns.flatMap((readings) => (readings.some(isAlive) ? [] : matchingNothing(readings[0]!)))
}

function deadPackages({ settings, rules }: RuleSet, search: FileSearch): Idle[] {
  const isDeclared = (name: string): boolean =>
    search.files.some((file) => file.package?.name === name) ||
    search
      .onDisk(settings.root)
      .some((path) => nameOf(path) === 'package.json' && declaredNameIn(folderOf(path)) === name)
  return rules
    .flatMap((rule) => rule.packages ?? [])
    .flatMap(({ label, name }) => (isDeclared(name) ? [] : matchingNothing({ label, written: `the package ${name}` })))
}

export function findDeadPatterns(sets: RuleSet[], files: Module[]): Notice[] {
  const search = new FileSearch(files)
  const tell = ({ placePattern }: RuleSet, all: Idle[]): Notice[] =>
    all.flatMap(({ code, label, written, problem }) => {
      const place = placePattern ? placePattern(label, written) : ''
      return place === undefined ? [] : { code, message: `${place}${label} (${written}) ${problem}` }
    })

  return [...groupBy(sets, ({ classifier }) => classifier)].flatMap(([classifier, sharers]) => [
    ...tell(sharers[0]!, findIdleElements(classifier, sharers, search)),
    ...sharers.flatMap((set) => tell(set, [...deadPaths(set, search), ...deadPackages(set, search)])),
  ])
}
