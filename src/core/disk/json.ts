import { isUtf8 } from 'node:buffer'
import { readFileSync } from 'node:fs'
import type { ParseError } from 'jsonc-parser'
import { isRecord } from '../shared/collections.ts'
import { attempt, BoundariesError, messageOf } from '../shared/errors.ts'
import { jsonc } from '../shared/libraries.ts'
import { positionAt } from '../shared/text.ts'
import { isFile, readText, statOf } from './files.ts'

const MAX_MEGABYTES = 50

export function refuseHugeFile(path: string): void {
  if ((statOf(path)?.size ?? 0) > MAX_MEGABYTES * 1e6) {
    throw new BoundariesError(`${path} is larger than the limit of ${MAX_MEGABYTES} MB.`)
  }
}

/** Reads JSON as people save it: with comments, trailing commas, a byte-order mark, or in UTF-16. */
export function readJson(path: string): unknown {
  refuseHugeFile(path)
  try {
    return parse(readText(path))
  } catch (error) {
    throw new BoundariesError(`Cannot read ${path}: ${messageOf(error)}`)
  }
}

/** For a manifest or a tsconfig. The tool that needs a broken one reports it. */
export function jsonIn(path: string): Record<string, unknown> | undefined {
  const value = isFile(path) && attempt(() => readJson(path))
  return isRecord(value) ? value : undefined
}

/** For a config or a baseline, where a letter that was misread would change a path. */
export function readExactJson(path: string): unknown {
  const value = readJson(path)
  const text = readText(path)
  const misread = text.indexOf('\uFFFD')
  if (misread < 0 || isUtf8(readFileSync(path))) return value
  throw new BoundariesError(
    `Cannot read ${path}: line ${positionAt(text, misread).line} is not UTF-8. Save the file as UTF-8.`,
  )
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    if (/^<{7} /m.test(text)) throw new Error('it holds an unresolved merge conflict.')
    if (text.includes('\0')) throw new Error('it is neither UTF-8 nor UTF-16 with a byte-order mark.')
    const errors: ParseError[] = []
    const value: unknown = jsonc().parse(text, errors, { allowTrailingComma: true })
    if (!errors[0]) return value
    const { line, column } = positionAt(text, errors[0].offset)
    const fault = jsonc().printParseErrorCode(errors[0].error)
    throw new Error(`invalid JSON at line ${line}, column ${column} (${fault}).`)
  }
}
