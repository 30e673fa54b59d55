import { resolve } from 'node:path'
import type { InputOptions, Plugin } from 'rollup'
import type { Checker } from '../core/check/checker.ts'
import { webpackStyleAliases } from '../core/graph/aliases.ts'
import { mayRedirectFiles } from '../core/graph/resolve-options.ts'
import { PLUGIN_NAME } from '../core/shared/plugin-name.ts'
import { BuildCheck, checkPlugins, type BuildSetup } from './build-check.ts'
import { wrapPluginsIn } from './other-plugins.ts'
import { textEndingsOf } from './text-modules.ts'

/** The options that only Rolldown has. */
interface Options extends InputOptions {
  cwd?: string
  tsconfig?: string | boolean
  resolve?: { alias?: unknown; extensions?: string[]; symlinks?: boolean }
}

/** An `options` hook that may run after ours can still add an alias or a resolver. */
const mayResolve = ({ name, resolveId, options }: Plugin): boolean =>
  Boolean(resolveId) ||
  name?.startsWith('builtin:') ||
  (typeof options === 'object' && options?.order === 'post' && !name?.startsWith(PLUGIN_NAME))

function setupFor(options: Options, plugins: readonly Plugin[], isRolldown: boolean): BuildSetup {
  const root = options.cwd ?? process.cwd()
  return {
    root,
    hidesSpecifiers: isRolldown,
    readsTsconfig: isRolldown,
    tsconfig: typeof options.tsconfig === 'string' ? resolve(root, options.tsconfig) : undefined,
    redirectsFiles: mayRedirectFiles(options.resolve, ['alias']),
    textEndings: textEndingsOf(options),
    key: JSON.stringify([root, options.input, options.resolve, plugins.map(({ name }) => name)]),
    aliases: webpackStyleAliases(options.resolve?.alias),
    extensions: options.resolve?.extensions,
    keepsLinks: options.preserveSymlinks || options.resolve?.symlinks === false,
    // Rollup itself finds nothing but plain paths, so there every resolver is a plugin.
    hasResolverPlugins: !isRolldown || plugins.some(mayResolve),
    plugins,
    log: (context, level, text) => context[level === 'info' ? level : 'warn'](text),
  }
}

/** Each build gets plugins of its own, so that builds which run at once share no state. */
export function rollupHooks(checker: Checker, framework?: Partial<BuildSetup>): Partial<Plugin> {
  return {
    options: {
      order: 'post',
      async handler(options: Options) {
        const isRolldown = 'rolldownVersion' in this.meta
        const others = await wrapPluginsIn(options.plugins)
        // Rolldown builds again for each output.
        const check = new BuildCheck(checker, { ...setupFor(options, others, isRolldown), ...framework })
        const [first, last] = checkPlugins(checker, !isRolldown, () => check)
        return { ...options, plugins: [first, ...others, last] }
      },
    },
  }
}
