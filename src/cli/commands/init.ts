import { writeFileSync } from 'node:fs'
import { CONFIG_NAMES, defaultRoot } from '../../core/config/find-options.ts'
import { absolutePath, findIn } from '../../core/disk/files.ts'
import { describeError } from '../../core/report/terminal.ts'
import { formatNotices, formatSummary } from '../../core/report/text.ts'
import { BoundariesError, messageOf } from '../../core/shared/errors.ts'
import { nameOf, relativePath } from '../../core/shared/paths.ts'
import { printable } from '../../core/shared/text.ts'
import { configNamesOf } from '../../standalone/bundler-config.ts'
import { configText, type Draft } from '../../standalone/init/draft.ts'
import { draftFromEslint } from '../../standalone/init/from-eslint.ts'
import { draftFromFolders, sourceFolderIn } from '../../standalone/init/from-folders.ts'
import { openWorkspace, optionsFrom } from '../../standalone/workspace.ts'
import { EXIT, print, type Command, type Invocation } from '../command.ts'
import { progress } from '../progress.ts'

const PRESETS = { 'feature-sliced': 'featureSliced', 'feature-folders': 'featureFolders', hexagonal: 'hexagonal' }
const PRESET_NAMES = Object.keys(PRESETS) as (keyof typeof PRESETS)[]
const BUNDLERS = ['vite', 'webpack', 'rspack', 'rollup', 'rolldown', 'esbuild']

async function draftFor(invocation: Invocation, folder: string): Promise<Draft> {
  const { eslint } = optionsFrom(invocation)
  const preset = invocation
    .flag('preset')
    .optional((field) => PRESETS[field.value === 'fsd' ? 'feature-sliced' : field.oneOf(PRESET_NAMES)])
  if (preset && eslint) throw new BoundariesError('Choose --preset or --eslint, not both.')
  if (!preset) return eslint ? draftFromEslint(folder, eslint) : draftFromFolders(folder)
  return {
    imports: [`import { ${preset} } from 'unplugin-boundaries/presets'`],
    body: [
      '// A preset is plain options. Add your own beside it.',
      `...${preset}({ src: '${sourceFolderIn(folder)}' }),`,
    ],
  }
}

function setupAdvice(folder: string): string {
  const found = BUNDLERS.map((bundler) => ({ bundler, file: findIn([folder], configNamesOf(bundler)) })).find(
    ({ file }) => file,
  )
  const { bundler = 'vite', file } = found ?? {}
  const place = file ? nameOf(file) : `your bundler's config (each has its entry: ${BUNDLERS.join(', ')})`
  const isCommonJs = file !== undefined && /\.cjs$|webpack\.config\.js$/.test(file)
  const entry = `'unplugin-boundaries/${bundler}'`
  return `Add to ${place}:\n\n  ${isCommonJs ? `const boundaries = require(${entry})` : `import boundaries from ${entry}`}\n  plugins: [boundaries()]`
}

async function standing(config: string): Promise<string> {
  try {
    const { checker, judge, request } = await openWorkspace({ options: { config } })
    const { result } = await checker.check(judge, request)
    const offer =
      'See them with `npx boundaries check`. To accept them and fail only on new ones, run `npx boundaries baseline`.'
    return [...formatNotices(result), formatSummary(result), ...(result.violations.length > 0 ? [offer] : [])].join(
      '\n',
    )
  } catch (error) {
    return `The new config could not be tried yet.\n${describeError(error)}`
  }
}

export const init: Command = {
  takes: '',
  arity: [0, 0],
  summary: 'Write a starting config from the folders, a preset, or the ESLint config.',
  flags: {
    preset: { value: PRESET_NAMES.join('|'), help: 'Start from a preset.' },
    eslint: { help: 'Copy the rules of the ESLint config. --eslint=FILE names it.' },
  },
  async run(invocation) {
    const cwd = absolutePath('.')
    const folder = defaultRoot(cwd)
    const existing = findIn([folder], CONFIG_NAMES)
    if (existing) throw new BoundariesError(`${existing} already exists. Nothing was written.`)

    const draft = await draftFor(invocation, folder)
    const path = `${folder}/boundaries.config.ts`
    try {
      writeFileSync(path, configText(draft), { flag: 'wx' })
    } catch (error) {
      throw new BoundariesError(`Cannot write ${path}: ${messageOf(error)}`)
    }
    const omissions = (draft.omissions ?? []).map((omission) => `Not carried over: ${printable(omission)}`)
    const parts = [`Wrote ${relativePath(cwd, path)}.`, omissions.join('\n'), await standing(path), setupAdvice(folder)]
    progress.end()
    print(parts.filter(Boolean).join('\n\n'))
    return EXIT.clean
  },
}
