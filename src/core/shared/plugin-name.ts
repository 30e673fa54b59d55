import type { Options } from '../config/options.ts'

export const PLUGIN_NAME = 'unplugin-boundaries'

/** Kept on the plugin as `api`, where the CLI finds the inline options in a bundler's config. */
export interface PluginApi {
  boundaries: { options: Options | undefined }
}
