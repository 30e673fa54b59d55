import type { Configuration } from 'webpack'
import type { Options } from '../core/config/options.ts'

/** The settings of a Next.js config that matter here. */
export interface NextSettings {
  distDir?: string
  pageExtensions?: string[]
  typescript?: { tsconfigPath?: string }
  webpack?: ((config: Configuration, context: object) => Configuration) | null
  turbopack?: { resolveAlias?: Record<string, unknown>; resolveExtensions?: string[]; rules?: Record<string, unknown> }
}

/** All that a check of an app needs. It is plain data, so that it can reach a loader's process. */
export interface NextApp extends Pick<NextSettings, 'distDir' | 'pageExtensions'> {
  folder: string
  options: Options
  aliases?: Record<string, unknown>
  extensions?: string[]
  tsconfig?: string
}
