import type { Plugin, ResolvedConfig } from 'vite'
import { stylePathsIn } from '../core/graph/style-names.ts'
import { mayLeadBelow, viteStyleAliases } from '../core/graph/aliases.ts'
import { PLUGIN_NAME } from '../core/shared/plugin-name.ts'
import type { ResolverSetup } from '../rollup/bundler.ts'
import { textEndingsOf } from '../rollup/text-modules.ts'

/** Vite's own plugins, 5 to 8, that have a say in resolving. None of them redirects an import of a file. */
const BUILT_IN =
  /^(?:commonjs(?:--resolver)?|(?:vite:|builtin:vite-|native:)(?:pre-alias|resolve(?:-dev|-builtin)?|optimized-deps|modulepreload-polyfill|module-preload-polyfill|html-inline-proxy|wasm(?:-helper|-fallback)?|asset|json|data-uri|dynamic-import-vars|build-import-analysis))$|^builtin:oxc-runtime$/

/** React's and Vue's plugins answer only for their own runtime, and for the parts of a component. */
const OF_FRAMEWORKS = ['vite:react-refresh', 'vite:react-virtual-preamble', 'vite:vue']

/** The first is Vite's, and has the config's aliases. Another of that name is the user's, and has its own. */
const ALIAS = /^(?:vite:|builtin:vite-|native:)?alias$/

const isKnown = (name: string): boolean =>
  BUILT_IN.test(name) || ALIAS.test(name) || OF_FRAMEWORKS.includes(name) || name?.startsWith(PLUGIN_NAME)

const hasResolverPlugins = (plugins: readonly Plugin[]): boolean =>
  plugins.some(({ name, resolveId }) => resolveId !== undefined && !isKnown(name)) ||
  plugins.filter(({ name }) => ALIAS.test(name)).length > 1

export function resolverSetupFor(
  config: ResolvedConfig,
  plugins: readonly Plugin[],
  isRolldown = false,
): ResolverSetup {
  const aliases = viteStyleAliases(config.resolve.alias)
  return {
    hidesSpecifiers: isRolldown,
    textEndings: textEndingsOf(config.build.rollupOptions),
    root: config.root,
    aliases,
    redirectsFiles: mayLeadBelow([config.root], aliases),
    extensions: [config, ...Object.values(config.environments ?? {})].flatMap(({ resolve }) => resolve.extensions),
    keepsLinks: config.resolve.preserveSymlinks,
    readsTsconfig: config.resolve.tsconfigPaths,
    tsconfig: config.tsconfig,
    publicFolderFor: () => config.publicDir,
    // Vite 4 leaves `css` unset.
    stylePaths: stylePathsIn(config.css?.preprocessorOptions),
    hasResolverPlugins: hasResolverPlugins(plugins),
    plugins,
  }
}
