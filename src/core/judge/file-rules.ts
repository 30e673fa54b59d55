// Runs the rules that need to see only one file.
import { isDamaged } from '../graph/sources.ts'
import type { Import, Module } from '../graph/types.ts'
import { noticesOnFile } from '../notices/on-file.ts'
import type { Finding } from '../rules/types.ts'
import { isSource } from '../shared/file-types.ts'
import type { Notice } from '../shared/notice.ts'
import { forEachPaced, type Pace } from '../shared/pace.ts'
import { isCheckedImport, type Judge } from './judge.ts'
import { type IgnoreComment, ignoreCommentsOf } from './read-comments.ts'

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
const byImports = new WeakMap<Import[], { state: string; checked: CheckedFile | null }>()

/** `state` stands for all else that a verdict depends on. */
export async function applyFileRules(
  judge: Judge,
  modules: Module[],
  state: string,
  pace?: Pace,
): Promise<CheckedFile[]> {
  const files = modules.filter(({ type }) => type === 'file')
  await judge.prepare(files.map(({ path }) => path!))
  const all: CheckedFile[] = []
  await forEachPaced(files, pace, (file) => {
    let known = byImports.get(file.imports)
    if (known?.state !== state) byImports.set(file.imports, (known = { state, checked: checkFile(file, judge) }))
    if (known.checked) all.push(known.checked)
  })
  return all
}

/** Null if no rule applies to the file, or if it is an asset. */
function checkFile(file: Module, judge: Judge): CheckedFile | null {
  const { project, facts } = judge
  const rules = judge.rulesFor(file)
  const imports = file.imports.filter(isCheckedImport)
  const ofSources: Notice[] = []
  if (!project.own.classifier.isIgnored(file.path!))
    for (const source of project.sources) if (source.noticesOnFile) ofSources.push(...source.noticesOnFile(file))
  const isAsset = imports.length === 0 && !isSource(file.path!) && !isDamaged(file)
  if (isAsset || rules.length + ofSources.length === 0) return null
  const { findings, isWatched } = judge.verdictOn(file, imports, rules)
  const notices = noticesOnFile(file, project, facts).concat(ofSources)
  return { file, imports: imports.length, findings, isWatched, notices, comments: ignoreCommentsOf(file) }
}
