// Writes a starting config, tries it, and says how to go on.
import { writeFileSync } from 'node:fs'
import { writeBaseline } from '../../core/baseline/file.ts'
import { entriesOf, newFindings } from '../../core/baseline/match.ts'
import type { Check } from '../../core/check/steps.ts'
import type { Options } from '../../core/config/options.ts'
import { absolutePath, defaultRoot, findIn, statOf } from '../../core/disk/files.ts'
import { describeError } from '../../core/report/terminal.ts'
import { formatNotices, formatSummary } from '../../core/report/text.ts'
import { BoundariesError, messageOf } from '../../core/shared/errors.ts'
import { nameOf, relativePath } from '../../core/shared/paths.ts'
import { counted, listed, printable } from '../../core/shared/text.ts'
import { CONFIG_NAMES } from '../../core/sources/own/find-options.ts'
import { SOURCE_KINDS, unusedSourcesIn } from '../../core/sources/registry.ts'
import type { SourceKind } from '../../core/sources/types.ts'
import { openCheckout } from '../../standalone/checkout.ts'
import { unwatchedIn } from '../coverage.ts'
import { configText, type Draft, toCode } from './draft.ts'
import { draftFromEslint } from './from-eslint.ts'
import { draftFromFolders } from './from-folders.ts'
import { packageLines } from './from-packages.ts'
import { draftFromPreset, type PRESETS } from './from-preset.ts'
import { setupAdvice } from './setup-advice.ts'

export interface Start {
  preset?: keyof typeof PRESETS
  eslint?: Options['eslint']
}

function includeLines({ tool, foldersOf }: SourceKind, folder: string): string[] {
  const paths = foldersOf?.(folder) ?? []
  if (paths.length === 0 || paths.includes('.')) return []
  const globs = paths.map((path) => (statOf(`${folder}/${path}`)?.isDirectory() ? `${path}/**` : path))
  return [
    `// What the scripts in package.json give to ${tool}. No rule judges the other files.`,
    `include: ${toCode(globs)},`,
  ]
}

async function draftFor({ preset, eslint }: Start, folder: string): Promise<Draft> {
  if (eslint) return draftFromEslint(folder, eslint)
  const others = unusedSourcesIn(folder)
  const draft = await (preset ? draftFromPreset(folder, preset) : draftFromFolders(folder))
  if (!draft && others.length === 0)
    throw new BoundariesError(
      `There are no folders of source files in ${folder}, so there is nothing to keep apart yet.`,
    )

  const kept = others.flatMap(({ option, file }) => [
    `// Keeps the rules of ${printable(relativePath(folder, file))} in force.`,
    `${option}: true,`,
    ...includeLines(SOURCE_KINDS[option]!, folder),
  ])
  const references = ['// Stylesheets, URLs, JSDoc types and mocks keep to the rules too.', "references: 'error',"]
  return {
    ...draft,
    body: [...(draft ? [...draft.body, ...(await packageLines(folder)), ...references] : []), ...kept],
  }
}

/** Puts into the baseline what the other tool's comments and overrides excused. */
function keepExcuses({ project, findings }: Check, wasExcused: NonNullable<Draft['wasExcused']>): string[] {
  const excused = newFindings(findings, project.baseline).filter(wasExcused)
  if (excused.length === 0) return []
  const { path } = project.run.baseline!
  writeBaseline(path, [...(project.baseline?.values() ?? []), ...excused.flatMap(entriesOf)])
  return [
    `${nameOf(path)} now lists the ${counted(excused.length, 'violation')} that ESLint's comments and overrides excused.`,
  ]
}

async function standing(config: string, { wasExcused }: Draft): Promise<string> {
  const tried = async (): Promise<Check> => (await openCheckout({ options: { config } })).check()
  try {
    const excuses = wasExcused ? keepExcuses(await tried(), wasExcused) : []
    const check = await tried()
    const { report } = check
    const unwatched = unwatchedIn(check).map(({ folder, files }) => `${printable(folder)} (${files})`)
    return [
      ...excuses,
      ...formatNotices(report),
      formatSummary(report),
      unwatched.length > 0 && `No rule watches these files, which are in no element: ${listed(unwatched, 12)}.`,
      report.violations.length > 0 &&
        'See the violations with `npx boundaries check`. To accept them and fail only on new ones, run `npx boundaries baseline`.',
    ]
      .filter(Boolean)
      .join('\n')
  } catch (error) {
    return `The new config could not be tried yet.\n${describeError(error)}`
  }
}

export async function initialise(start: Start): Promise<string> {
  const cwd = absolutePath('.')
  const folder = defaultRoot(cwd)
  const existing = findIn([folder], CONFIG_NAMES)
  if (existing) throw new BoundariesError(`${existing} already exists. Nothing was written.`)

  const draft = await draftFor(start, folder)
  const path = `${folder}/boundaries.config.ts`
  try {
    writeFileSync(path, configText(draft), { flag: 'wx' })
  } catch (error) {
    throw new BoundariesError(`Cannot write ${path}: ${messageOf(error)}`)
  }
  const omissions = (draft.omissions ?? []).map((omission) => `Not carried over: ${printable(omission)}`)
  const parts = [
    `Wrote ${relativePath(cwd, path)}.`,
    omissions.join('\n'),
    await standing(path, draft),
    setupAdvice(folder),
  ]
  return parts.filter(Boolean).join('\n\n')
}
