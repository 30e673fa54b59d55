// Writes a starting config, tries it, and says how to go on.
import { writeFileSync } from 'node:fs'
import type { Options } from '../../core/config/options.ts'
import { absolutePath, defaultRoot, findIn } from '../../core/disk/files.ts'
import { describeError } from '../../core/report/terminal.ts'
import { formatNotices, formatSummary } from '../../core/report/text.ts'
import { BoundariesError, messageOf } from '../../core/shared/errors.ts'
import { relativePath } from '../../core/shared/paths.ts'
import { printable } from '../../core/shared/text.ts'
import { CONFIG_NAMES } from '../../core/sources/own/find-options.ts'
import { hintAtSources } from '../../core/sources/registry.ts'
import { openCheckout } from '../../standalone/checkout.ts'
import { configText, type Draft } from './draft.ts'
import { draftFromEslint } from './from-eslint.ts'
import { draftFromFolders, sourceFolderIn } from './from-folders.ts'
import { setupAdvice } from './setup-advice.ts'

export const PRESETS = {
  'feature-sliced': 'featureSliced',
  'feature-folders': 'featureFolders',
  hexagonal: 'hexagonal',
}

export interface Start {
  preset?: keyof typeof PRESETS
  eslint?: Options['eslint']
}

async function draftFor({ preset, eslint }: Start, folder: string): Promise<Draft> {
  if (!preset) return eslint ? draftFromEslint(folder, eslint) : draftFromFolders(folder)
  return {
    imports: [`import { ${PRESETS[preset]} } from 'unplugin-boundaries/presets'`],
    body: [
      '// A preset is plain options. Add your own beside it.',
      `...${PRESETS[preset]}({ src: '${sourceFolderIn(folder)}' }),`,
    ],
  }
}

async function standing(config: string): Promise<string> {
  try {
    const { report } = await (await openCheckout({ options: { config } })).check()
    const offer =
      'See them with `npx boundaries check`. To accept them and fail only on new ones, run `npx boundaries baseline`.'
    return [...formatNotices(report), formatSummary(report), ...(report.violations.length > 0 ? [offer] : [])].join(
      '\n',
    )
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
    await standing(path),
    setupAdvice(folder),
    start.eslint ? '' : hintAtSources(folder).trim(),
  ]
  return parts.filter(Boolean).join('\n\n')
}
