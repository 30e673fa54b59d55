import type { Checker } from '../core/check/checker.ts'
import type { Outcome } from '../core/check/outcome.ts'
import { realPath } from '../core/disk/files.ts'
import { NewsFilter } from '../core/report/terminal.ts'
import { contains, toPosix } from '../core/shared/paths.ts'
import { PLUGIN_NAME } from '../core/shared/plugin-name.ts'
import { rollupHooks } from '../rollup/plugin.ts'
import type { Nitro, Nuxt } from './types.ts'

export const ENVIRONMENTS = ['client', 'ssr', 'server']

/** In dev, an error in Nitro's build would leave the whole app answering 503, so it only goes to the terminal. */
function terminal(): (outcome: Outcome) => void {
  const filter = new NewsFilter()
  return ({ report, news, text }) => {
    const said = report ? filter.textFor(report, news) : filter.once(text())
    if (said) console.warn(said)
  }
}

export function checkNitro(nuxt: Nuxt, checker: Checker): void {
  const { rootDir, buildDir, dev } = nuxt.options
  const built = `${realPath(buildDir)}/dist`
  const hooks = rollupHooks(checker, {
    root: rootDir,
    key: JSON.stringify([rootDir, 'server']),
    environment: 'server',
    isBuilt: (id) => contains(built, toPosix(id)),
    log: (_, level, text) => console[level](text),

    serve: dev ? terminal() : undefined,
  })
  function join(nitro: Nitro): void {
    nitro.hooks.hook('rollup:before', (_, config) => config.plugins.push({ name: PLUGIN_NAME, ...hooks }))
    // The prerenderer is a Nitro of its own. Under `nuxt generate`, only that one bundles `server/`.
    nitro.hooks.hook('prerender:init', join)
  }
  nuxt.hook('nitro:init', join)
}
