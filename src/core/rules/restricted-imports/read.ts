import type { Field } from '../../config/field.ts'
import { isRecord } from '../../shared/collections.ts'
import { messageOf } from '../../shared/errors.ts'
import { gitignore } from '../../shared/libraries.ts'

export interface Restriction {
  label: string
  message?: string
  matches: (specifier: string) => boolean
  /** Undefined if the whole module is restricted. */
  refusesName?: (name: string) => boolean
  allowsTypes: boolean
}

const SHARED_KEYS = ['message', 'importNames', 'allowImportNames', 'allowTypeImports']
const PATTERN_KEYS = ['group', 'regex', 'caseSensitive', 'importNamePattern', 'allowImportNamePattern']

const listIn = (field: Field): Field[] => field.optional((list) => list.list()) ?? []

function readRegExp(field: Field, flags = 'u'): RegExp {
  const source = field.glob()
  try {
    return new RegExp(source, flags)
  } catch (error) {
    return field.fail(`is no regular expression: ${messageOf(error)}`)
  }
}

function readGroup(patterns: Field[], isCaseSensitive: boolean): Restriction['matches'] {
  const group = gitignore()({ allowRelativePaths: true, ignorecase: !isCaseSensitive }).add(
    patterns.map((each) => each.glob()),
  )
  return (specifier) => specifier !== '' && group.ignores(specifier)
}

function readRestriction(field: Field, matches: Restriction['matches']): Restriction {
  const names = (key: string) => field.get(key).optional((list) => list.list().map((name) => name.string()))
  const [banned, allowed] = [names('importNames'), names('allowImportNames')]
  const [bans, allows] = ['importNamePattern', 'allowImportNamePattern'].map((key) =>
    field.get(key).optional(readRegExp),
  )
  const isBanned = (name: string): boolean => name === '*' || Boolean(banned?.includes(name) || bans?.test(name))
  const refusesName = (name: string): boolean =>
    isBanned(name) || allowed?.includes(name) === false || allows?.test(name) === false
  return {
    label: field.path,
    message: field.get('message').optional((text) => text.string()),
    matches,
    refusesName: (banned ?? allowed ?? bans ?? allows) && refusesName,
    allowsTypes: field.get('allowTypeImports').boolean(false),
  }
}

function readRestrictedPath(path: Field): Restriction {
  const name = (isRecord(path.value) ? path.object(['name', ...SHARED_KEYS]).get('name') : path).string()
  return readRestriction(path, (specifier) => specifier === name)
}

function readPatternGroup(pattern: Field): Restriction {
  pattern.object([...PATTERN_KEYS, ...SHARED_KEYS])
  const isCaseSensitive = pattern.get('caseSensitive').boolean(false)
  const regex = pattern.get('regex').optional((field) => readRegExp(field, isCaseSensitive ? 'u' : 'iu'))
  return readRestriction(
    pattern,
    regex ? (specifier) => regex.test(specifier) : readGroup(pattern.get('group').list(), isCaseSensitive),
  )
}

export function readRestrictions(block: Field): Restriction[] {
  if (!isRecord(block.value)) block.expected('"eslint", or an object with "paths" or "patterns"')
  const patterns = listIn(block.get('patterns'))
  // Plain patterns form one group, so that a later one can take back part of an earlier.
  const plain = patterns.filter(({ value }) => typeof value === 'string')
  return [
    ...listIn(block.get('paths')).map(readRestrictedPath),
    ...(plain.length > 0 ? [readRestriction(block.get('patterns'), readGroup(plain, false))] : []),
    ...patterns.filter((each) => !plain.includes(each)).map(readPatternGroup),
  ]
}
