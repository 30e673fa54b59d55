import { isAbsolute } from 'node:path'

import { isIndex } from '../../core/advice/places.ts'
import { newFindings } from '../../core/baseline/match.ts'
import type { Check } from '../../core/check/steps.ts'
import { positionOf } from '../../core/graph/sources.ts'
import type { Import, Module } from '../../core/graph/types.ts'
import { declaredNameIn } from '../../core/packages/names.ts'
import { classifierFor } from '../../core/project/project.ts'
import { toldNotices } from '../../core/report/text.ts'
import type { Finding } from '../../core/rules/types.ts'
import { compareText, getOrAdd, memoize } from '../../core/shared/collections.ts'
import { folderOf, nameOf, relativePath } from '../../core/shared/paths.ts'
import { type Box, type Drawing, type Standing, STANDINGS } from './model.ts'
import { inOneOrder, INSTALLED, type Member, NO_ELEMENT } from './order.ts'

/** Working out a Fix line takes a while, so only so many get one. */
const MAX_FIXES = 200

const topFoldersOf = ({ name }: Module): string[] => name.split('/').slice(0, -1).slice(0, 2)

/** Without elements, a monorepo is drawn by its packages, and any other project by its top folders. */
function boxFinder({ project, graph: { workspace } }: Check, files: Module[]): (module: Module) => Box {
  const classifier = classifierFor(project, files)
  const isMonorepo = !classifier && new Set(files.map((file) => workspace.packageOf(file))).size > 1
  return (module) => {
    if (module.type !== 'file') return { name: module.name, type: INSTALLED }
    const element = classifier?.describeFile(module.path!).element
    if (element)
      return {
        name: isAbsolute(element.path) ? relativePath(project.run.root, element.path) : element.path,
        type: element.type ?? element.category!,
      }
    const owner = isMonorepo && workspace.packageOf(module)
    const above = owner && relativePath(project.run.root, folderOf(owner.folder))
    if (owner) return { name: owner.name, type: owner.folder === project.run.root ? NO_ELEMENT : above || 'packages' }
    const folders = topFoldersOf(module)
    return { name: folders.join('/') || '.', type: classifier ? NO_ELEMENT : (folders[0] ?? '.') }
  }
}

function standingsIn({
  project: { baseline, run },
  findings,
  known,
}: Check): { finding: Finding; standing: Standing }[] {
  const standingOf = (finding: Finding): { finding: Finding; standing: Standing } => {
    const [fresh] = newFindings([finding], baseline)
    const isError = finding.severity === 'error' && run.severity === 'error'
    return { finding: fresh ?? finding, standing: !fresh ? 'known' : isError ? 'error' : 'warning' }
  }
  return [...findings.map(standingOf), ...known.map((finding) => ({ finding, standing: 'known' as const }))].sort(
    (a, b) =>
      STANDINGS.indexOf(a.standing) - STANDINGS.indexOf(b.standing) ||
      compareText(a.finding.file.name, b.finding.file.name),
  )
}

/** Imports within one box, and imports of installed packages, are drawn only where they are violations. */
export function drawingOf(check: Check): Drawing {
  const checked = check.files.map(({ file }) => file).sort((a, b) => compareText(a.name, b.name))
  const boxOf = boxFinder(check, checked)
  const members = new Map<string, Member>()
  const memberOf = memoize((module: Module): Member => {
    const box = boxOf(module)
    const member = getOrAdd(members, `${box.type}\0${box.name}`, () => ({ box, files: [] }))
    member.files[isIndex(module) ? 'unshift' : 'push'](module)
    return member
  })
  checked.forEach(memberOf)

  const standings = standingsIn(check)
  const refused = new Set(standings.flatMap(({ finding }) => finding.anImport ?? []))
  const crosses = (anImport: Import): boolean =>
    anImport.to.type === 'file' &&
    anImport.origin !== 'declaration' &&
    memberOf(anImport.from) !== memberOf(anImport.to)
  const imports = [
    ...new Set([
      ...checked.flatMap((file) => file.imports.filter((each) => refused.has(each) || crosses(each))),
      ...refused,
    ]),
  ]
  const trades = imports.map((each) => ({
    from: memberOf(each.from),
    to: memberOf(each.to),
    isAllowed: !refused.has(each),
  }))
  for (const { finding } of standings) memberOf(finding.file)

  const ordered = inOneOrder([...members.values()], trades, check.judge)
  const files = ordered.flatMap((member, box) => member.files.map((module) => ({ module, box })))
  const fileIndexes = new Map(files.map(({ module }, index) => [module, index]))
  const importIndexes = new Map(imports.map((anImport, index) => [anImport, index]))
  return {
    title: declaredNameIn(check.project.run.root) ?? nameOf(check.project.run.root),
    boxes: ordered.map(({ box }) => box),
    files: files.map(({ module, box }) => ({ name: module.name, box })),
    imports: imports.map((each) => ({
      from: fileIndexes.get(each.from)!,
      to: fileIndexes.get(each.to)!,
      line: positionOf(each).line,
      specifier: each.site.specifier,
    })),
    violations: standings.map(({ finding, standing }, index) => ({
      standing,
      file: fileIndexes.get(finding.file)!,
      line: finding.anImport ? positionOf(finding.anImport).line : 1,
      message: finding.refusal,
      decidedBy: finding.decidedBy,
      fix: index < MAX_FIXES && standing !== 'known' ? check.adviser.fixFor(finding) : undefined,
      anImport: finding.anImport && importIndexes.get(finding.anImport),
    })),
    notices: toldNotices(check.report.notices).map(({ message }) => message),
  }
}
