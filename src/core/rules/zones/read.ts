import { Field, show } from '../../config/field.ts'
import type { PathPattern } from '../../patterns/path-pattern.ts'
import type { ImportKind } from '../../scan/kinds.ts'
import { contains, resolvePath } from '../../shared/paths.ts'
import { readRuleBlock, type RuleConfig } from '../common/rule-block.ts'
import type { RuleContext } from '../types.ts'

export interface ZoneConfig extends RuleConfig {
  targets: PathPattern[]
  sources: { pattern: PathPattern; exceptions: PathPattern[] }[]
  /** The `!` items of `target` and of `from`. */
  notTargets: PathPattern[]
  notSources: PathPattern[]
  importKind?: ImportKind
}

type ZoneContext = RuleContext & { basePath: string }

const EXTGLOB_THEN_ANYTHING = /^(.*[!@+*?]\([^/]*\))\/\*\*\/\*$/

/** The items that add, and those that subtract. With none that adds, the start is every project file. */
function readPaths(field: Field, { basePath, root, paths, settings }: ZoneContext): [PathPattern[], PathPattern[]] {
  const items = field.oneOrMany()
  if (items.length === 0) field.expected('a path, or a list of at least one')
  const subtracts = (item: Field): boolean => settings.dialect.widensPatterns && /^!(?!\()/.test(item.string())
  const added = items.filter((item) => !subtracts(item)).map((item) => paths.pattern(item, basePath))
  const taken = items
    .filter(subtracts)
    .map((item) => paths.pattern(new Field(item.string().slice(1), item.path, item.reading), basePath))
  const written = `everything but ${taken.map((each) => each.written).join(' and ')}`
  const rest = { label: field.path, written, base: root, globs: ['**'], isAnywhere: true, skipsPackages: true }
  return [added.length > 0 ? added : [rest], taken]
}

export function readZone(zone: Field, context: ZoneContext): ZoneConfig {
  const config = readRuleBlock(zone, ['target', 'from', 'except', 'importKind', 'followNames'])
  const [importers, notTargets] = readPaths(zone.get('target'), context)
  const targets = importers.map((target) => {
    const namedFiles = context.settings.dialect.widensZones && EXTGLOB_THEN_ANYTHING.exec(target.globs?.[0] ?? '')?.[1]
    return namedFiles ? { ...target, globs: [...target.globs!, namedFiles] } : target
  })
  const excepts = zone.get('except').optional((field) => field.oneOrMany()) ?? []
  const [patterns, notSources] = readPaths(zone.get('from'), context)
  const readings = patterns.map((from) => excepts.map((except) => readException(except, from, context)))

  excepts.forEach((except, index) => {
    if (readings.some((row) => row[index]!.length > 0)) return
    const problem = `is ${show(except.value)}, which lies outside "from" (${show(zone.get('from').value)}).`
    if (except.reading.isLenient) except.notice('idle-rule', problem)
    else except.fail(problem)
  })
  return {
    ...config,
    targets,
    notTargets,
    notSources,
    sources: patterns.map((pattern, index) => ({ pattern, exceptions: readings[index]!.flat() })),
    importKind: zone.get('importKind').optional((field) => field.oneOf(['value', 'type'])),
  }
}

/** Each way to read an exception that puts it inside `from`. */
function readException(
  except: Field,
  from: PathPattern,
  { root, basePath, paths, settings }: ZoneContext,
): PathPattern[] {
  const { widensZones } = settings.dialect
  if (!from.globs) {
    // A package of the scope is a link, which leads out of `from`.
    const installed = from.links && resolvePath(from.base, except.filePath())
    if (installed && contains(from.base, installed) && paths.exists(installed)) return [paths.folder(except, from.base)]
    const fromBasePath = paths.folder(except, basePath)
    // `except: ['./src']` under `from: './src'` means `src/src`. Read from the base, it would open the whole zone.
    const isAlsoFromBasePath = widensZones && fromBasePath.base !== from.base
    const readings = [paths.folder(except, from.base), ...(isAlsoFromBasePath ? [fromBasePath] : [])]
    return readings.filter(({ base }) => contains(from.base, base))
  }

  const written = except.filePath()
  if (written.startsWith('**')) {
    // Only the folders inside the project may match, whatever the folders above it are called.
    const base = [root, basePath].find((folder) => contains(folder, from.base)) ?? resolvePath(from.base, '..')
    return [paths.widened({ label: except.path, written, base, globs: except.readingsOf(written) }, except)]
  }
  const pattern = paths.pattern(except, basePath)
  if (!widensZones)
    return pattern.globs ? [resolvePath('/', written) === written ? pattern : { ...pattern, globs: [] }] : []
  return contains(from.base, pattern.base) || contains(pattern.base, from.base) ? [pattern] : []
}
