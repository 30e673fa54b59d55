import type { Options } from './core/config/options.ts'
import { BoundariesError } from './core/shared/errors.ts'
import { PLUGIN_NAME, TAG } from './core/shared/plugin-name.ts'
import { trackIslands } from './nuxt/islands.ts'
import { checkNitro, ENVIRONMENTS } from './nuxt/nitro.ts'
import type { Nuxt } from './nuxt/types.ts'
import { appChecker, pluginOf } from './unplugin.ts'

export type ModuleOptions = Options

function setUp(inline: Options | undefined, host: unknown): void {
  const nuxt = host as Nuxt
  const { options } = nuxt
  // This is how Nuxt lets a user turn a module off.
  if (options.boundaries === false) return
  if (typeof options.builder === 'string' && !options.builder.includes('vite')) {
    throw new BoundariesError(
      `${TAG} The Nuxt module needs Vite. With ${options.builder}, use ${PLUGIN_NAME}/webpack or ${PLUGIN_NAME}/rspack.`,
    )
  }
  const islands = trackIslands(nuxt)
  const checker = appChecker(
    { ...options.boundaries, ...inline },
    {
      root: options.rootDir,
      environments: ENVIRONMENTS,
      repeatsErrors: true,
      // The server's build drops what is in `<ClientOnly>`, and only it has the islands.
      missesAutoImports: () => true,
      importsIn: (environment) => ({
        isVirtual: (specifier) => specifier === '#components',
        // The browser gets only an island's markup.
        usedByName: environment === 'ssr' ? islands.usedBy : undefined,
      }),
    },
  )
  ;(options.vite.plugins ??= []).push(pluginOf('vite', checker), islands.plugin)
  checkNitro(nuxt, checker)
}

/**
 * A Nuxt module that checks the app and `server/`. Its options go under `boundaries`, or in `boundaries.config.ts`.
 *
 * @example
 * export default defineNuxtConfig({ modules: ['unplugin-boundaries/nuxt'] })
 */
const boundaries = Object.assign(setUp, {
  getMeta: async () => ({ name: PLUGIN_NAME, configKey: 'boundaries' }),
})

export { boundaries as default, boundaries as 'module.exports' }
