import { dirname, resolve } from 'node:path'
import type { BuildContext, BuildOptions, PluginBuild } from 'esbuild'
import type { TsconfigCompilerOptions } from 'oxc-resolver'
import { compilerOptionsIn, everywhere, mayRedirectPaths, type Alias, type Resolver } from '../core/check/index.ts'
import { jsonc } from '../core/shared/libraries.ts'
import { isRelative } from '../core/shared/paths.ts'
import { PLUGIN_NAME } from '../core/shared/plugin-name.ts'
import { idIn } from './metafile.ts'

/** `build.resolve` throws once a single build has ended, so questions go to a second context with the same options. */
async function openHelper({
  esbuild,
  initialOptions,
}: PluginBuild): Promise<{ context: BuildContext; build: PluginBuild }> {
  const others = (initialOptions.plugins ?? []).filter(({ name }) => name !== PLUGIN_NAME)
  let helper: PluginBuild | undefined
  const context = await esbuild.context({
    ...initialOptions,
    logLevel: 'silent',
    plugins: [
      // Only the other plugins' resolvers are wanted, not what they do when a build starts, ends or is disposed of.
      ...others.map(({ name, setup }) => ({
        name,
        setup: (build: PluginBuild) => setup({ ...build, onStart() {}, onEnd() {}, onDispose() {} }),
      })),
      { name: PLUGIN_NAME, setup: (build) => void (helper = build) },
    ],
  })
  return { context, build: helper! }
}

function optionsIn(raw: NonNullable<BuildOptions['tsconfigRaw']>): TsconfigCompilerOptions {
  const parsed = (typeof raw === 'string' ? jsonc().parse(raw) : raw) as
    { compilerOptions?: TsconfigCompilerOptions } | undefined
  return parsed?.compilerOptions ?? {}
}

export function resolverFor(build: PluginBuild, root: string): { resolver: Resolver; close: () => Promise<void> } {
  const { alias = {}, plugins = [], resolveExtensions, tsconfig, tsconfigRaw } = build.initialOptions
  const aliases = Object.entries(alias).map(([find, to]): Alias => ({
    find,
    replacement: isRelative(to) ? resolve(root, to) : to,
  }))
  let helper: ReturnType<typeof openHelper> | undefined

  const resolver: Resolver = {
    root,
    extensions: resolveExtensions,
    isPlain: plugins.every(({ name }) => name === PLUGIN_NAME) && !mayRedirectPaths(aliases),
    aliasesIn: everywhere(aliases),
    compilerOptions: tsconfigRaw
      ? () => optionsIn(tsconfigRaw)
      : tsconfig
        ? () => compilerOptionsIn(resolve(root, tsconfig))
        : undefined,
    async resolve(specifier, importer, isRequire) {
      const options = {
        kind: isRequire ? 'require-call' : 'import-statement',
        importer,
        namespace: 'file',
        resolveDir: dirname(importer),
      } as const
      const { errors, path, namespace, external } = await (
        await (helper ??= openHelper(build))
      ).build.resolve(specifier, options)
      if (errors.length > 0) return undefined
      return { id: external || namespace === 'file' ? path : idIn(namespace, path), isExternal: external }
    },
  }
  return { resolver, close: async () => (await helper?.catch(() => undefined))?.context.dispose() }
}
