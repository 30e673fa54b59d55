import type { Field } from './field.ts'

/** How the options are read. Each is true unless the rules are to keep another tool's results. */
export interface Dialect {
  /** Wildcards match names that start with a dot. */
  dot: boolean
  /** Elements are also found across plain folders, outside the root, and in files that a folder's pattern names. */
  classifiesFully: boolean
  /** A package goes by the name that it resolves to as well, and a built-in by both of its spellings. */
  knowsAllNames: boolean
  /** A zone's target and exceptions are read in each way that they could be meant. */
  widensZones: boolean
  /** Patterns also name folders such as `(admin)`, and reach across the packages of a monorepo. */
  widensPatterns: boolean
  /** A linked package is judged by its source and its name, and not by its built file alone. */
  followsPackages: boolean
  /** `specifiers` are the names taken from the target, and not those between the braces. */
  readsTakenNames: boolean
  /** Flat selectors mean what version 6 of eslint-plugin-boundaries takes them to, and not version 7. */
  readsFlatSelectors: boolean
}

/** `eslint` implies only the first four of the differences that `compat` brings. */
export function readDialect(options: Field, readsFlatSelectors: boolean): Dialect {
  const compat = options.get('compat')
  const isExact = !compat.isOn || compat.oneOf(['eslint']) !== 'eslint'
  const isFull = compat.isSet ? isExact : !options.get('eslint').isOn
  return {
    dot: isFull,
    classifiesFully: isFull,
    knowsAllNames: isFull,
    widensZones: isFull,
    widensPatterns: isExact,
    followsPackages: isExact,
    readsTakenNames: isExact,
    readsFlatSelectors,
  }
}
