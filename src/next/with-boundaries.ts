import { rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { fileURLToPath } from 'node:url'
import type { WebpackPluginInstance } from 'webpack'
import type { App } from '../core/project/extent.ts'
import type { Options } from '../core/config/options.ts'
import { absolutePath, findIn } from '../core/disk/files.ts'
import { installedVersion } from '../core/disk/libraries.ts'
import { getOrAdd } from '../core/shared/collections.ts'
import { BoundariesError } from '../core/shared/errors.ts'
import { crypto } from '../core/shared/libraries.ts'
import { toPosix } from '../core/shared/paths.ts'
import { PLUGIN_NAME, TAG } from '../core/shared/plugin-name.ts'
import { isAtLeast } from '../core/shared/text.ts'
import { configNamesOf } from '../standalone/config-files.ts'
import { appOf } from './settings.ts'
import { checkBuild, withDevCheck } from './turbopack.ts'
import type { NextSettings } from './types.ts'

type ConfigFunction = (phase: string, context: never) => NextSettings | Promise<NextSettings>

const MISPLACED =
  `${TAG} Another wrapper took the result of withBoundaries() for an object, so nothing would be checked. ` +
  'Put it outermost: export default withBoundaries(withOthers(nextConfig)).'

/** Next.js tells a config nothing of its folder, and under `next build DIR` that is not the working one. */
function appFolder(): string {
  const hasConfig = (folder: string): unknown => findIn([folder], configNamesOf('next'))
  const caller = /((?:file:\/\/)?(?:[A-Za-z]:)?[\\/][^\n]*?)[\\/]next\.config\.[\w.]+(?:\?[^:]*)?:\d/.exec(
    new Error().stack ?? '',
  )?.[1]
  const written = caller?.startsWith('file:') ? fileURLToPath(caller) : caller
  const candidates = [written ?? [], ...process.argv.slice(2), '.'].flat().map((path) => absolutePath(toPosix(path)))
  return candidates.find(hasConfig) ?? absolutePath('.')
}

/** These load the config in the build's phase too, but build nothing or are part of a build that is checked. */
const isSideJob = (): boolean =>
  Boolean(process.env.IS_NEXT_WORKER) || /^(?:typegen|lint|(?:experimental-)?analyze)$/.test(process.argv[2] ?? '')

/** Next.js runs a config more than once in a process. */
const builds = new Map<string, Promise<void>>()

async function forTurbopack(
  settings: NextSettings,
  folder: string,
  options: Options,
  isDev: boolean,
): Promise<NextSettings> {
  const version = installedVersion('next', folder)
  const app = appOf(settings, folder, options, isDev, version)
  if (isDev) return withDevCheck(settings, app, version)
  if (!isSideJob()) await getOrAdd(builds, folder, () => checkBuild(app))
  return settings
}

/** Each compiler may run in a process of its own. Those inherit the environment, and meet in the folder that it names. */
function sharedFolder(): string {
  if (process.env.IS_NEXT_WORKER && process.env.BOUNDARIES_LEDGER) return process.env.BOUNDARIES_LEDGER
  const folder = (process.env.BOUNDARIES_LEDGER = `${toPosix(tmpdir())}/${PLUGIN_NAME}-${crypto().randomUUID()}`)
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }))
  return folder
}

function forWebpack(settings: NextSettings, folder: string, plugin: WebpackPluginInstance): NextSettings {
  // A `webpack` function turns the build worker off, which some settings need.
  const hadWorker = !settings.webpack && isAtLeast(installedVersion('next', folder), '14.1')
  return {
    ...settings,
    ...(hadWorker && {
      experimental: { ...settings.experimental, webpackBuildWorker: settings.experimental?.webpackBuildWorker ?? true },
    }),
    webpack(initial, compiler) {
      const final = settings.webpack ? settings.webpack(initial, compiler) : initial
      final?.plugins?.push(plugin)
      return final
    },
  }
}

export function wrapConfig(
  config: unknown,
  options: Options,
  createPlugin: (app: App) => WebpackPluginInstance,
): ConfigFunction {
  const folder = appFolder()
  let plugin: WebpackPluginInstance | undefined
  const wrapped: ConfigFunction = async (phase, context) => {
    if (Object.keys(wrapped).length > 1) throw new BoundariesError(MISPLACED)
    const given: unknown = await config
    const settings = ((await (typeof given === 'function' ? given(phase, context) : given)) ?? {}) as NextSettings
    const isDev = phase === 'phase-development-server'
    if (!isDev && phase !== 'phase-production-build') return settings
    if (process.env.TURBOPACK) return forTurbopack(settings, folder, options, isDev)
    plugin ??= createPlugin(isDev ? { isServed: true } : { ledgerFolder: sharedFolder() })
    return forWebpack(settings, folder, plugin)
  }
  // A wrapper that spreads its argument would drop a function whole, and the user's config with it.
  return Object.defineProperty(wrapped, 'withBoundaries', {
    enumerable: true,
    get(): never {
      throw new BoundariesError(MISPLACED)
    },
  })
}
