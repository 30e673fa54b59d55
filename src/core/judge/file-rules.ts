// Runs the rules that need to see only one file.
import { isDamaged } from '../graph/sources.ts'
import type { Import, Module } from '../graph/types.ts'
import { noticesOnFile } from '../notices/on-file.ts'
import type { Finding } from '../rules/types.ts'
import { getOrAdd } from '../shared/collections.ts'
import { isSource } from '../shared/file-types.ts'
import type { Notice } from '../shared/notice.ts'
import { forEachPaced, type Pace } from '../shared/pace.ts'
import { isCheckedImport, type Judge } from './judge.ts'
import { ignoreCommentsOf, type IgnoreComment } from './read-comments.ts'

export interface CheckedFile {
  file: Module
  /** How many imports were checked. */
  imports: number
  findings: Finding[]
  isWatched: boolean
  notices: Notice[]
  comments: IgnoreComment[]
}

/** A file gets a new list of imports whenever it is linked again, so after an edit only that file is checked again. */
const byImports = new WeakMap<Import[], CheckedFile | null>()

export async function applyFileRules(judge: Judge, modules: Module[], pace?: Pace): Promise<CheckedFile[]> {
  const files = modules.filter(({ type }) => type === 'file')
  await judge.prepare(files.map(({ path }) => path!))
  const all: CheckedFile[] = []
  await forEachPaced(files, pace, (file) => {
    const checked = getOrAdd(byImports, file.imports, () => checkFile(file, judge))
    if (checked) all.push(checked)
  })
  return all
}

/** Null if no rule applies to the file, or if it is an asset. */
function checkFile(file: Module, judge: Judge): CheckedFile | null {
  const { project, facts } = judge
  const rules = judge.rulesFor(file)
  const imports = file.imports.filter(isCheckedImport)
  const ofSources = project.own.classifier.isIgnored(file.path!)
    ? []
    : project.sources.flatMap((source) => source.noticesOnFile?.(file) ?? [])
  const isAsset = imports.length === 0 && !isSource(file.path!) && !isDamaged(file)
  if (isAsset || rules.length + ofSources.length === 0) return null
  return {
    file,
    imports: imports.length,
    ...judge.verdictOn(file, imports, rules),
    notices: [...noticesOnFile(file, project, facts), ...ofSources],
    comments: ignoreCommentsOf(file),
  }
}
