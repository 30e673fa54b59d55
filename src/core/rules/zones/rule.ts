import type { Dialect } from '../../config/dialect.ts'
import type { Field } from '../../config/field.ts'
import { builtTargetOf, pathsOf } from '../../graph/twins.ts'
import type { Import, Module } from '../../graph/types.ts'
import type { TextTest } from '../../patterns/glob.ts'
import { asInstalled, compilePathPattern, compilePathPatterns, type PathPattern } from '../../patterns/path-pattern.ts'
import { memoize } from '../../shared/collections.ts'
import { isInPackage, packageFolderIn, resolvePath } from '../../shared/paths.ts'
import { followingNames } from '../common/follow-names.ts'
import { appending } from '../common/message.ts'
import type { RuleBody, RuleContext, RuleKind, Verdict } from '../types.ts'
import { readZone } from './read.ts'

/** A glob that is not about packages covers one only as a whole, and not for what its files happen to be called. */
function compileSource(pattern: PathPattern, { dot, widensPatterns }: Dialect): TextTest {
  const covers = compilePathPattern(pattern, dot)
  if (!widensPatterns || !pattern.globs || pattern.written.includes('node_modules')) return covers
  return (path) => {
    if (!isInPackage(path)) return covers(path)
    const folder = packageFolderIn(path)!
    return !pattern.skipsPackages && covers(`${folder}/_`) && covers(`${folder}/_/_`)
  }
}

function zoneRule(option: Field, context: RuleContext & { basePath: string }): RuleBody {
  const [zone, { classifier }] = [readZone(option, context), context]
  const { label, severity, importKind } = zone
  const { dialect } = classifier.settings
  const { dot } = dialect
  const targets = zone.targets.map((pattern) => ({ pattern, covers: compilePathPattern(pattern, dot) }))
  const isSpared = compilePathPatterns(zone.notTargets, dot)
  const sources = zone.sources.map(({ pattern, exceptions }) => {
    const isOpen = compilePathPatterns([...exceptions, ...zone.notSources], dot)
    const excuses = (path: string): boolean => isOpen(path) || isOpen(asInstalled(pattern, path))
    return { pattern, covers: compileSource(pattern, dialect), excuses }
  })
  const closing = (...paths: string[]) =>
    sources.find(({ covers, excuses }) => paths.some(covers) && !paths.some(excuses))
  const closingPath = memoize((path: string) => closing(path))
  const withMessage = appending(zone.message, classifier)
  const allowance: Verdict = { decidedBy: label }

  const rule: RuleBody = {
    label,
    severity,
    patterns: [
      ...[...zone.targets, ...zone.notTargets].map((pattern) => ({ ...pattern, isOfImporter: true })),
      ...zone.notSources,
      ...zone.sources.flatMap(({ pattern, exceptions }) => [pattern, ...exceptions]),
    ],
    onImports(file) {
      const target = targets.find(({ covers }) => pathsOf(file).some(covers))
      if (!target || pathsOf(file).some(isSpared)) return undefined
      return (anImport) => {
        const { to, site } = anImport
        if (!to.path || (importKind && site.kind !== importKind)) return allowance
        const built = builtTargetOf(anImport)
        const source = built ? closing(to.path, built.path!) : closingPath(to.path)
        if (!source) return allowance
        const kind = importKind ? ` as a ${importKind}` : ''
        const fault = `${target.pattern.written} may not import "${site.specifier}" from ${source.pattern.written}${kind} (${label}).`
        return { decidedBy: label, refusal: withMessage(fault, anImport) }
      }
    },
  }
  const lyingIn = (covers: TextTest, file: Module): boolean => file.path !== undefined && pathsOf(file).some(covers)
  const enters = ({ from, to }: Import): boolean =>
    sources.some(({ covers }) => lyingIn(covers, to) && !lyingIn(covers, from))
  return followingNames(rule, option.get('followNames'), context, enters)
}

export const zones: RuleKind = {
  moreOptions: ['basePath'],
  read(option, context) {
    const written = context.options.get('basePath').optional((field) => field.filePath()) ?? '.'
    const basePath = context.paths.real(resolvePath(context.root, written))
    return option.list().map((zone) => zoneRule(zone, { ...context, basePath }))
  },
}
