// Where an import stays at a built file, a pattern for another place in that package can never match it.
import { filesBelow } from '../disk/walk.ts'
import type { Graph } from '../graph/graph.ts'
import { resolvedTargetOf } from '../graph/twins.ts'
import type { Module } from '../graph/types.ts'
import { compilePathPattern, type PathPattern } from '../patterns/path-pattern.ts'
import { isReference } from '../scan/types.ts'
import { uniqueBy } from '../shared/collections.ts'
import { isSource } from '../shared/file-types.ts'
import { lazy } from '../shared/libraries.ts'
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

function onlyReferencedBy(files: Module[]): Set<Module> {
  const imports = files.flatMap((file) => file.imports)
  const targets = new Set(imports.filter(({ site }) => isReference(site)).map(resolvedTargetOf))
  for (const anImport of imports) if (!isReference(anImport.site)) targets.delete(resolvedTargetOf(anImport))
  return targets
}

export function findUnmappedPackages(sets: RuleSet[], graph: Graph, files: Module[]): Notice[] {
  const onlyReferenced = lazy(() => onlyReferencedBy(files))
  const notices = [...graph.packages.outputs].flatMap(([built, source]) =>
    sets.flatMap((set): Notice[] => {
      const { name, folder } = graph.packages.packageOf(built)
      if ((source && set.settings.dialect.followsPackages) || set.rules.length === 0) return []
      const [place] = placesBeside(built, folder, set)
      if (!place || (set.settings.references !== 'error' && onlyReferenced().has(built))) return []
      const cause = source ? 'which is what ESLint judges' : 'whose sources were not found'
      const cure = source
        ? 'An own rule, outside "compat", judges the source.'
        : 'Build it with source maps, or give it a "source" condition.'
      const message = `Imports of ${name} end in built files, ${cause}, so ${place} does not see them. ${cure}`
      return [{ code: 'built-target', message }]
    }),
  )
  return uniqueBy(notices, ({ message }) => message.split(',')[0]!)
}
