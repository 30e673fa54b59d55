import { isDeepStrictEqual } from 'node:util'
import { jsTokens } from '../core/shared/libraries.ts'

/** A comment that silences holds for one line, so beside one the layout counts. */
const SILENCER = /boundaries-ignore|eslint-(?:dis|en)able/

const wordsOf = (text: string): string[] =>
  Array.from(jsTokens()(text), ({ type, value }) =>
    type === 'StringLiteral' ? `'${value.slice(1, -1)}` : value,
  ).filter((word) => !/^(?:\s+|[;,])$/.test(word))

/** Whether two scripts differ only in white space, semicolons, commas and quotes, which no rule looks at. */
export const differOnlyInLayout = (one: string, other: string): boolean =>
  !SILENCER.test(other) && isDeepStrictEqual(wordsOf(one), wordsOf(other))
