import type { InputOptions, Plugin } from 'rollup'
import type { Session } from '../core/check/session.ts'
import { webpackStyleAliases } from '../core/graph/aliases.ts'
import { toList } from '../core/shared/collections.ts'
import { PLUGIN_NAME } from '../plugin-api.ts'
import { BuildCheck, hooksAfterStart, type BuildSetup } from './build-check.ts'

/** The options that only Rolldown has. */
interface Options extends InputOptions {
  cwd?: string
  resolve?: { alias?: unknown; extensions?: string[] }
}

function setupFor(options: Options, plugins: readonly Plugin[], isRolldown: boolean): BuildSetup {
  const root = options.cwd ?? process.cwd()
  return {
    root,
    plugins,
    key: JSON.stringify([root, options.input, options.resolve, plugins.map(({ name }) => name)]),
    aliases: webpackStyleAliases(options.resolve?.alias),
    extensions: options.resolve?.extensions,
    // Rollup itself finds nothing but plain paths, so there every resolver is a plugin.
    hasResolverPlugins: !isRolldown || plugins.some((plugin) => plugin.resolveId || plugin.name.startsWith('builtin:')),
    log: (context, level, text) => context[level](text),
  }
}

/** Each build gets a plugin of its own, so that builds which run at once share no state. */
export function rollupHooks(session: Session): Partial<Plugin> {
  return {
    options(options: Options) {
      let check: BuildCheck | undefined
      const ofThisBuild: Plugin = {
        name: `${PLUGIN_NAME}:check`,
        buildStart({ plugins }) {
          // Rolldown builds again for each output.
          check ??= new BuildCheck(session, setupFor(options, plugins, 'rolldownVersion' in this.meta))
          return check.start(this)
        },
        ...hooksAfterStart(session, () => check),
      }
      return { ...options, plugins: [...toList(options.plugins), ofThisBuild] }
    },
  }
}
