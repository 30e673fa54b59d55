import type { Plugin } from 'rollup'
import type { Options } from './core/config/options.ts'
import { pluginFunctionFor } from './unplugin.ts'

/**
 * Fails a Rollup build on a forbidden import. Without options it reads `boundaries.config.ts`.
 *
 * @example
 * plugins: [boundaries({ zones: [{ target: './src/ui', from: './src/db' }] })]
 */
const boundaries: (options?: Options) => Plugin = pluginFunctionFor('rollup')

export { boundaries as default, boundaries as 'module.exports' }
