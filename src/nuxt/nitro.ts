import type { Checker, Outcome } from '../core/check/index.ts'
import type { Options } from '../core/config/options.ts'
import { realPath } from '../core/disk/files.ts'
import { NewsFilter } from '../core/report/terminal.ts'
import { contains, toPosix } from '../core/shared/paths.ts'
import { PLUGIN_NAME } from '../core/shared/plugin-name.ts'
import { rollupHooks } from '../rollup/plugin.ts'

/** The little of Nuxt and Nitro that is used, so that the types need neither. */
export interface Nuxt {
  options: {
    rootDir: string
    buildDir: string
    dev: boolean
    builder?: unknown
    boundaries?: Options | false
    vite: { plugins?: unknown[] }
  }
  hook: (name: 'nitro:init', listener: (nitro: Nitro) => void) => void
}

interface Nitro {
  hooks: { hook: (name: 'rollup:before', listener: (nitro: unknown, config: { plugins: unknown[] }) => void) => void }
}

export const ENVIRONMENTS = ['client', 'ssr', 'server']

/** In dev, an error in Nitro's build would leave the whole app answering 503, so it only goes to the terminal. */
function terminal(): (outcome: Outcome) => void {
  const filter = new NewsFilter()
  return ({ report, news, text }) => {
    const said = report ? filter.textFor(report, news) : filter.once(text())
    if (said) console.warn(said)
  }
}

export function checkNitro({ options: { rootDir, buildDir, dev }, hook }: Nuxt, checker: Checker): void {
  const built = `${realPath(buildDir)}/dist`
  const hooks = rollupHooks(checker, {
    root: rootDir,
    key: JSON.stringify([rootDir, 'server']),
    environment: 'server',
    isBuilt: (id) => contains(built, toPosix(id)),
    log: (_, level, text) => console[level](text),
    repeatsErrors: true,
    serve: dev ? terminal() : undefined,
  })
  hook('nitro:init', (nitro) =>
    nitro.hooks.hook('rollup:before', (_, config) => config.plugins.push({ name: PLUGIN_NAME, ...hooks })),
  )
}
