import type { Options } from './core/config/options.ts'
import { wrapConfig } from './next/with-boundaries.ts'
import { appChecker, pluginOf } from './unplugin.ts'

type Awaitable<Value> = Value | Promise<Value>
type ConfigFunction<Config> = (phase: string, context: { defaultConfig: Config }) => Awaitable<Config>

/**
 * Fails a Next.js build on a forbidden import, with Turbopack or webpack. Without options it reads
 * `boundaries.config.ts`. Put it outside other wrappers.
 *
 * @example
 * export default withBoundaries(nextConfig)
 */
export function withBoundaries<Config extends object>(
  nextConfig?: Awaitable<Config | ConfigFunction<Config>>,
  options: Options = {},
): (phase: string, context: { defaultConfig: Config }) => Promise<Config> {
  return wrapConfig(nextConfig, options, (app) => pluginOf('webpack', appChecker(options, app))) as never
}
