import type { Check } from '../core/check/steps.ts'
import { isCheckedImport } from '../core/judge/judge.ts'
import { classifierFor } from '../core/project/project.ts'
import type { Report } from '../core/report/public.ts'
import { formatWatched } from '../core/report/text.ts'
import type { Verdict } from '../core/rules/types.ts'
import { compareText, groupBy } from '../core/shared/collections.ts'
import { folderOf, foldersUpFrom, relativePath } from '../core/shared/paths.ts'
import { TAG } from '../core/shared/plugin-name.ts'
import { printable, withCommas } from '../core/shared/text.ts'
import { table } from './command.ts'

// What the rules watch, and what each of them decides.

export interface CoverageReport {
  coverage: Report['coverage']
  unwatched: { folder: string; files: number }[]
  elements: { name: string; type: string; files: number }[]
  rules: { name: string; imports: number }[]
}

/** Each file counts for the outermost folder that has no watched file, or else for its own. */
export function unwatchedIn({ coverage, project: { run } }: Check): CoverageReport['unwatched'] {
  const byWatch = groupBy(coverage.keys(), (path) => coverage.get(path))
  const mixed = new Set([run.root, ...(byWatch.get(true) ?? []).map(folderOf)].flatMap(foldersUpFrom))
  const folderFor = (path: string): string =>
    foldersUpFrom(folderOf(path)).findLast((folder) => !mixed.has(folder)) ?? folderOf(path)
  return [...groupBy(byWatch.get(false) ?? [], folderFor)]
    .map(([folder, paths]) => ({ folder: relativePath(run.root, folder) || '.', files: paths.length }))
    .sort((a, b) => compareText(a.folder, b.folder))
}

function elementsOf({ project, files, coverage }: Check): CoverageReport['elements'] {
  const classifier = classifierFor(
    project,
    files.map(({ file }) => file),
  )
  const elements = [...coverage.keys()].flatMap((path) => classifier?.describeFile(path).element ?? [])
  return [...groupBy(elements, ({ path }) => path)]
    .map(([name, all]) => ({ name, type: all[0]!.type ?? all[0]!.category!, files: all.length }))
    .sort((a, b) => compareText(a.name, b.name))
}

/** A rule on chains decides only the imports that it refuses. */
function decisionsOf({ project, judge, files, findings }: Check): CoverageReport['rules'] {
  const rules = new Set([...project.own.rules, ...files.flatMap(({ file }) => judge.rulesFor(file))])
  const counts = new Map([...rules].flatMap(({ deciders, label }) => deciders ?? label).map((name) => [name, 0]))
  const count = ({ decidedBy }: Verdict): unknown => counts.set(decidedBy, (counts.get(decidedBy) ?? 0) + 1)
  for (const { file } of files)
    judge.hear(file, file.imports.filter(isCheckedImport), (_, verdict, anImport) => anImport && count(verdict))
  findings.filter(({ rule, anImport, chain }) => rule.onGraph && anImport && chain).forEach(count)
  return Array.from(counts, ([name, imports]) => ({ name, imports }))
}

export const coverageReportOf = (check: Check): CoverageReport => ({
  coverage: check.report.coverage,
  unwatched: unwatchedIn(check),
  elements: elementsOf(check),
  rules: decisionsOf(check),
})

export function formatCoverage({ coverage, unwatched, elements, rules }: CoverageReport): string {
  const section = (title: string, rows: [string, string][]): string[] =>
    rows.length > 0 ? [`${title}\n${table(rows.map(([name, text]) => [printable(name), text]))}`] : []
  return [
    ...section(
      'Files of each element',
      elements.map(({ name, type, files }) => [`${name} (${type})`, withCommas(files)]),
    ),
    ...section(
      'Imports that each rule decided',
      rules.map(({ name, imports }) => [name, imports > 0 ? withCommas(imports) : 'none']),
    ),
    ...section(
      'Files that no rule watches',
      unwatched.map(({ folder, files }) => [folder, withCommas(files)]),
    ),
    `${TAG} ${formatWatched(coverage)}`,
  ].join('\n\n')
}
