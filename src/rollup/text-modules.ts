// Tells the modules that are a file's text, whose imports never run.
import { readText } from '../core/disk/files.ts'
import { attempt } from '../core/shared/errors.ts'
import { withoutQuery } from '../core/shared/specifiers.ts'

/** What a plugin makes of a file that it turns into a string. A file that imports nothing has nothing to hide. */
const SOURCE_AS_STRING = /^export default (["'`])(?=[^]*?(?:import|require|from))(?:\\[^]|(?!\1)[^\\])*\1;?\s*$/

const defaultExportsIn = (code: string): number => code.match(/export\s+default/g)?.length ?? 0

/** A file may also export a string itself. Then its code has no more default exports than its source. */
export const isSourceAsString = (id: string, code: string): boolean =>
  code.startsWith('export default ') &&
  code.length < 1e6 &&
  SOURCE_AS_STRING.test(code) &&
  defaultExportsIn(code) > defaultExportsIn(attempt(() => readText(withoutQuery(id))) ?? '')

/** Reads Rolldown's `moduleTypes`. */
export const textEndingsOf = (options: object): string[] =>
  Object.entries((options as { moduleTypes?: Record<string, string> }).moduleTypes ?? {}).flatMap(([ending, type]) =>
    /^(?:text|base64|dataurl|binary|asset|copy|empty)$/.test(type) ? ending : [],
  )
