import type { WebpackPluginInstance } from 'webpack'
import type { Options } from './core/config/options.ts'
import { pluginFunctionFor } from './unplugin.ts'

/**
 * Fails a webpack build on a forbidden import. Without options it reads `boundaries.config.ts`.
 *
 * @example
 * plugins: [boundaries({ zones: [{ target: './src/ui', from: './src/db' }] })]
 */
const boundaries: (options?: Options) => WebpackPluginInstance = pluginFunctionFor('webpack')

export { boundaries as default, boundaries as 'module.exports' }
