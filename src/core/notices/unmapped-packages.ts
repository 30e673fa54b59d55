// Where an import stays at a built file, a pattern for another place in that package can never match it.
import { filesBelow } from '../disk/walk.ts'
import type { Graph } from '../graph/graph.ts'
import type { Module } from '../graph/types.ts'
import { compilePathPattern, type PathPattern } from '../patterns/path-pattern.ts'
import { uniqueBy } from '../shared/collections.ts'
import { isSource } from '../shared/file-types.ts'
import type { Notice } from '../shared/notice.ts'
import { contains, folderOf, pathBelow, resolvePath } from '../shared/paths.ts'
import type { RuleSet } from '../sources/rule-set.ts'

function placesBeside(built: Module, folder: string, { settings, rules, classifier }: RuleSet): string[] {
  // A rule that names the output too has been written with the built files in mind.
  const output = folderOf(built.path!) === folder ? built.path! : folderOf(built.path!)
  const knowsOutput = (pattern: PathPattern): boolean =>
    contains(output, pattern.base) || compilePathPattern(pattern, true)(built.path!)
  const missed = rules.flatMap(({ patterns = [] }) => {
    const inside = patterns.filter(({ base, isOfImporter }) => !isOfImporter && pathBelow(folder, base))
    return inside.some(knowsOutput) ? [] : inside
  })
  if (missed.length > 0 || settings.elements.length === 0 || !pathBelow(settings.root, folder))
    return missed.map(({ label, written }) => `${label} (${written})`)
  const own = classifier.describeFile(built.path!).element?.path
  const elements = [...filesBelow(folder)].filter(isSource).map((path) => classifier.describeFile(path).element)
  const other = elements.find(
    (element) => element && element.path !== own && !contains(output, resolvePath(settings.root, element.path)),
  )
  return other ? [`the element ${other.path}`] : []
}

export function findUnmappedPackages(sets: RuleSet[], graph: Graph): Notice[] {
  const notices = [...graph.packages.outputs].flatMap(([built, source]) =>
    sets.flatMap((set): Notice[] => {
      const { name, folder } = graph.packages.packageOf(built)
      if ((source && set.settings.dialect.followsPackages) || set.rules.length === 0) return []
      const [place] = placesBeside(built, folder, set)
      const cause = source ? 'which is what ESLint judges' : 'whose sources were not found'
      const cure = source
        ? 'An own rule, outside "compat", judges the source.'
        : 'Build it with source maps, or give it a "source" condition.'
      const message = `Imports of ${name} end in built files, ${cause}, so ${place} does not see them. ${cure}`
      return place ? [{ code: 'built-target', message }] : []
    }),
  )
  return uniqueBy(notices, ({ message }) => message.split(',')[0]!)
}
