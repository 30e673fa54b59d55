// ESLint's own baseline: for each file and rule, how many errors are known.
import { isFile } from '../../disk/files.ts'
import { readExactJson } from '../../disk/json.ts'
import { valueAt } from '../../patterns/template.ts'
import { isRecord } from '../../shared/collections.ts'
import { BoundariesError } from '../../shared/errors.ts'
import { relativePath } from '../../shared/paths.ts'
import type { EslintSetup } from './types.ts'

export const suppressionsFileOf = ({ folder }: EslintSetup): string => `${folder}/eslint-suppressions.json`

/** Gives the number of errors of a rule that are excused in a file. */
export function readSuppressions(setup: EslintSetup): (path: string, ruleId: string) => number {
  const file = suppressionsFileOf(setup)
  const saved = isFile(file) ? readExactJson(file) : {}
  if (!isRecord(saved)) throw new BoundariesError(`${file} must hold an object, with a key for each file.`)
  return (path, ruleId) => Number(valueAt(saved, [relativePath(setup.folder, path), ruleId, 'count']) ?? 0)
}
