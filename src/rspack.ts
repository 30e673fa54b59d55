import type { RspackPluginInstance } from '@rspack/core'
import type { Options } from './core/config/options.ts'
import { pluginFunctionFor } from './unplugin.ts'

/**
 * Fails an Rspack build on a forbidden import. Without options it reads `boundaries.config.ts`.
 *
 * @example
 * plugins: [boundaries({ zones: [{ target: './src/ui', from: './src/db' }] })]
 */
const boundaries: (options?: Options) => RspackPluginInstance = pluginFunctionFor('rspack')

export { boundaries as default, boundaries as 'module.exports' }
