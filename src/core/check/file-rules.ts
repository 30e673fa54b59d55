// Runs the rules that need to see only one file.
import type { Graph } from '../graph/graph.ts'
import type { GraphFacts, Import, Module } from '../graph/types.ts'
import { asSeenBy, type Finding, type Rule } from '../rules/types.ts'
import { isReference } from '../scan/types.ts'
import { getOrAdd } from '../shared/collections.ts'
import { isSource } from '../shared/file-types.ts'
import type { Notice } from '../shared/notice.ts'
import { forEachPaced } from '../shared/pace.ts'
import type { Extent } from './extent.ts'
import type { Project } from './project.ts'
import { eslintSettingsOf, ignoreCommentsOf, type IgnoreComment } from './read-comments.ts'
import { unresolvedNotice } from './unresolved.ts'

export interface CheckedFile {
  file: Module
  /** How many imports were checked. */
  imports: number
  findings: Finding[]
  notices: Notice[]
  comments: IgnoreComment[]
}

export const isCheckedImport = ({ origin }: Import): boolean => origin === 'written' || origin === 'injected'

export function rulesFor(
  { own, eslint }: Project,
  { path = '', builtFrom, source }: Pick<Module, 'path' | 'builtFrom' | 'source'>,
): Rule[] {
  if (own.classifier.isIgnored(path)) return []
  const fromEslint = eslint?.rulesWith(path, eslintSettingsOf({ path, source }))?.sets
  const all = fromEslint ? [own, ...fromEslint].flatMap(({ rules }) => rules) : own.rules
  // A built file's source is checked in its place.
  return builtFrom ? all.filter(({ settings }) => settings!.mirrorsEslint) : all
}

/** A file gets a new list of imports whenever it is linked again, so after an edit only that file is checked again. */
const byImports = new WeakMap<Import[], CheckedFile | null>()

export async function applyFileRules(
  project: Project,
  graph: Graph,
  modules: Module[],
  { pace }: Extent,
): Promise<CheckedFile[]> {
  const files = modules.filter(({ type }) => type === 'file')
  await project.eslint?.prepare(files.map(({ path }) => path!))
  const all: CheckedFile[] = []
  await forEachPaced(files, pace, (file) => {
    const checked = getOrAdd(byImports, file.imports, () => checkFile(file, project, graph))
    if (checked) all.push(checked)
  })
  return all
}

/** Null if no rule applies to the file, or if it is an asset. */
function checkFile(file: Module, project: Project, facts: GraphFacts): CheckedFile | null {
  const path = file.path!
  const rules = rulesFor(project, file)
  const edges = file.imports.filter(isCheckedImport)
  if (
    (rules.length === 0 && !hasInlineOptions(file, project)) ||
    (edges.length === 0 && !isSource(path) && !file.source?.problem && !file.source?.styleProblem)
  )
    return null

  const findings: Finding[] = []
  for (const rule of rules) {
    const ofFile = rule.checkFile?.(file)
    if (ofFile?.refusal !== undefined)
      findings.push({ rule, decidedBy: ofFile.decidedBy, message: ofFile.refusal, file })
    const check = rule.watch?.(
      file.builtInto && rule.settings!.mirrorsEslint ? { ...file, builtInto: undefined } : file,
      facts,
    )
    if (!check) continue
    for (const edge of edges) {
      const verdict = check(asSeenBy(rule, edge))
      if (verdict?.refusal !== undefined) findings.push({ ...verdict, rule, message: verdict.refusal, file, edge })
    }
  }
  return {
    file,
    imports: edges.length,
    findings,
    notices: noticesFor(file, project, facts),
    comments: ignoreCommentsOf(file),
  }
}

const hasInlineOptions = (file: Module, { eslint }: Project): boolean =>
  eslint?.rulesFor(file.path!)?.config.allowsComments === true &&
  [...eslintSettingsOf(file)].some(
    ([id, { hasOptions }]) => hasOptions && /boundaries\/|no-restricted-(?:paths|imports)$/.test(id),
  )

function noticesFor(file: Module, project: Project, facts: GraphFacts): Notice[] {
  const { own } = project
  const { name, source } = file
  const mindsReferences = own.config.settings.references === 'error'
  const notices: Notice[] = []
  if (source?.problem) {
    const message = `${name} could not be scanned (${source.problem}), so only the imports that the bundler follows were checked.`
    notices.push({ code: 'unscannable', file: name, message })
  }
  if (source?.styleProblem && mindsReferences) {
    const message = `${name} has a damaged style (${source.styleProblem}), so some of its references may not have been checked.`
    notices.push({ code: 'unscannable', file: name, message })
  }
  for (const edge of file.imports) {
    if (edge.to.type !== 'unresolved' || (isReference(edge.site) && !mindsReferences)) continue
    notices.push(unresolvedNotice(edge, facts))
  }
  if (hasInlineOptions(file, project)) {
    notices.push({
      code: 'unsupported',
      file: name,
      message: `${name} sets a rule's options in a comment. The config's options were used.`,
    })
  }
  return notices
}
