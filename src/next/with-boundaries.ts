import { fileURLToPath } from 'node:url'
import type { WebpackPluginInstance } from 'webpack'
import type { Options } from '../core/config/options.ts'
import { absolutePath, findIn } from '../core/disk/files.ts'
import { getOrAdd } from '../core/shared/collections.ts'
import { BoundariesError } from '../core/shared/errors.ts'
import { toPosix } from '../core/shared/paths.ts'
import { TAG } from '../core/shared/plugin-name.ts'
import { configNamesOf } from '../standalone/bundler-config.ts'
import { checkBuild, devRules } from './turbopack.ts'
import type { NextApp, NextSettings } from './types.ts'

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

async function forTurbopack(settings: NextSettings, phase: string, app: NextApp): Promise<NextSettings> {
  if (phase === 'phase-production-build' && !isSideJob()) await getOrAdd(builds, app.folder, () => checkBuild(app))
  if (phase !== 'phase-development-server') return settings
  const rules = { ...settings.turbopack?.rules }
  for (const [glob, rule] of Object.entries(devRules(app))) rules[glob in rules ? `**/${glob}` : glob] = rule
  return { ...settings, turbopack: { ...settings.turbopack, rules } }
}

export function wrapConfig(
  config: unknown,
  options: Options,
  createPlugin: () => WebpackPluginInstance,
): ConfigFunction {
  const folder = appFolder()
  let plugin: WebpackPluginInstance | undefined
  const wrapped: ConfigFunction = async (phase, context) => {
    if (Object.keys(wrapped).length > 1) throw new BoundariesError(MISPLACED)
    const given: unknown = await config
    const settings = ((await (typeof given === 'function' ? given(phase, context) : given)) ?? {}) as NextSettings
    const {
      distDir,
      pageExtensions,
      turbopack: { resolveAlias: aliases, resolveExtensions: extensions } = {},
    } = settings
    const tsconfig = settings.typescript?.tsconfigPath
    if (process.env.TURBOPACK)
      return forTurbopack(settings, phase, { folder, options, distDir, pageExtensions, aliases, extensions, tsconfig })
    if (phase !== 'phase-production-build' && phase !== 'phase-development-server') return settings
    return {
      ...settings,
      webpack(initial, compiler) {
        const final = settings.webpack ? settings.webpack(initial, compiler) : initial
        final?.plugins?.push((plugin ??= createPlugin()))
        return final
      },
    }
  }
  // A wrapper that spreads its argument would drop a function whole, and the user's config with it.
  return Object.defineProperty(wrapped, 'withBoundaries', {
    enumerable: true,
    get(): never {
      throw new BoundariesError(MISPLACED)
    },
  })
}
