// The baseline's format on disk.
import { show } from '../config/field.ts'
import { statOf, writeWhole } from '../disk/files.ts'
import { readExactJson } from '../disk/json.ts'
import { RULE_KINDS } from '../rules/registry.ts'
import { compareText, groupBy, isRecord, toList } from '../shared/collections.ts'
import { BoundariesError, messageOf } from '../shared/errors.ts'
import { SOURCE_KINDS } from '../sources/registry.ts'

const VERSION = 1

/** An entry for `reach` excuses only the rule with its `from` and `environment`. Without those keys it excuses all. */
export interface BaselineEntry {
  from?: unknown
  environment?: unknown
  /** Tells a rule from the others of its option, where each has a name. */
  name?: unknown
  file: string
  rule: string
  /** Null when the file itself is at fault. */
  target: string | null
  /** The files whose chains it excuses. Without the key it excuses all. */
  starts?: string[]
  /** Set on an import that only a build can see, so that the CLI keeps it. */
  injected?: true
}

export type Baseline = ReadonlyMap<string, BaselineEntry>

/** One item or a list of it, in any order, is the same rule. */
const unordered = (value: unknown): string =>
  toList(value ?? [])
    .map((item) => JSON.stringify(item))
    .sort()
    .join()

/** A later release's entry is kept as it is. */
export const isOfKnownRule = ({ rule }: BaselineEntry): boolean =>
  Object.hasOwn(RULE_KINDS, rule) || Object.hasOwn(SOURCE_KINDS, rule)

/** macOS may store `ö` as two characters, where another checkout has one. */
export function keyOf(entry: BaselineEntry): string {
  const { file, rule, target, from, environment, name = '' } = entry
  const scope = from === undefined && environment === undefined ? '' : `\0${unordered(from)}\0${unordered(environment)}`
  return `${file}\0${rule}\0${target ?? ''}${isOfKnownRule(entry) ? scope + (name && `\0${name}`) : JSON.stringify(entry)}`.normalize()
}

const isEntry = (value: unknown): boolean =>
  isRecord(value) &&
  [value.file, value.rule, value.target === null ? '' : value.target].every((field) => typeof field === 'string') &&
  (value.starts === undefined ||
    (Array.isArray(value.starts) && value.starts.every((name) => typeof name === 'string')))

/** Undefined if there is no such file. */
export function readBaseline(path: string): BaselineEntry[] | undefined {
  if (!statOf(path)) return undefined
  const damaged = (fault: string): BoundariesError =>
    new BoundariesError(
      `The baseline is damaged. ${fault} Repair or restore it, or replace it with \`boundaries baseline --force\`.`,
    )
  let saved: unknown
  try {
    saved = readExactJson(path)
  } catch (error) {
    throw damaged(messageOf(error))
  }
  if (!isRecord(saved) || !Number.isInteger(saved.version))
    throw damaged(`${path} has no whole number as its "version".`)
  if ((saved.version as number) > VERSION) {
    throw new BoundariesError(
      `The baseline ${path} has version ${saved.version}, which is newer than this release reads (${VERSION}). ` +
        'Upgrade unplugin-boundaries.',
    )
  }
  if (saved.version !== VERSION) throw damaged(`${path} has the unknown version ${saved.version}.`)
  if (!Array.isArray(saved.violations)) throw damaged(`${path} has no list of "violations".`)
  const index = saved.violations.findIndex((entry) => !isEntry(entry))
  if (index >= 0)
    throw damaged(`In ${path}, violations[${index}] is no { file, rule, target }: ${show(saved.violations[index])}.`)
  return saved.violations
}

/** Entries of one key, as two builds or two branches may bring, excuse together what each did. */
export function baselineOf(entries: BaselineEntry[]): Baseline {
  const joined = (same: BaselineEntry[]): BaselineEntry => ({
    ...same[0]!,
    starts: same.every(({ starts }) => starts) ? [...new Set(same.flatMap(({ starts }) => starts!))].sort() : undefined,
  })
  return new Map(Array.from(groupBy(entries, keyOf), ([key, same]) => [key, same.length > 1 ? joined(same) : same[0]!]))
}

/** One sorted line for each entry, and no counts, so that git can merge two branches' changes. */
export function writeBaseline(path: string, entries: BaselineEntry[]): void {
  const lines = [...baselineOf(entries).values()]
    .sort((a, b) => compareText(keyOf(a), keyOf(b)))
    .map(({ file, rule, target, ...rest }) => `    ${JSON.stringify({ file, rule, target, ...rest })}`)
  const list = lines.length > 0 ? `[\n${lines.join(',\n')}\n  ]` : '[]'
  writeWhole(path, `{\n  "version": ${VERSION},\n  "violations": ${list}\n}\n`)
}
