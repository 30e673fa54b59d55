import { dirname, resolve } from 'node:path'
import type { BuildOptions, PluginBuild } from 'esbuild'
import type { TsconfigCompilerOptions } from 'oxc-resolver'
import { readTsconfig } from '../core/disk/tsconfig.ts'
import { everywhere, mayRedirectPaths, type Alias } from '../core/graph/aliases.ts'
import type { Resolver } from '../core/graph/types.ts'
import { messageOf } from '../core/shared/errors.ts'
import { jsonc } from '../core/shared/libraries.ts'
import { isRelative } from '../core/shared/paths.ts'
import { PLUGIN_NAME } from '../core/shared/plugin-name.ts'
import { idIn } from './metafile.ts'
import { trackResources } from './resources.ts'

interface Asker {
  resolve: PluginBuild['resolve']
  close: () => Promise<void>
}

/** A single build cannot resolve once it has ended, so its questions go to a second context with the same options. */
async function openHelper({ esbuild, initialOptions }: PluginBuild): Promise<Asker> {
  const others = (initialOptions.plugins ?? []).filter(({ name }) => name !== PLUGIN_NAME)
  const resources = trackResources()
  let helper: PluginBuild | undefined
  const context = await esbuild
    .context({
      // A `setup` may add to these lists, which the first build's plugins still hold.
      ...Object.fromEntries(
        Object.entries(initialOptions).map(([key, value]) => [key, Array.isArray(value) ? [...value] : value]),
      ),
      logLevel: 'silent',
      plugins: [
        // Only the other plugins' resolvers are wanted, not what they do when a build starts or ends.
        ...others.map(({ name, setup }) => ({
          name,
          setup: (build: PluginBuild) => resources.run(() => setup({ ...build, onStart() {}, onEnd() {} })),
        })),
        { name: PLUGIN_NAME, setup: (build) => void (helper = build) },
      ],
    })
    .finally(resources.stop)
  return { resolve: helper!.resolve, close: () => context.dispose().finally(resources.release) }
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
  let helper: Promise<Asker> | undefined
  const askHelper: PluginBuild['resolve'] = async (...request) =>
    (await (helper ??= openHelper(build))).resolve(...request)
  // A context's own build can still be asked, and then no `setup` runs twice.
  const ask: PluginBuild['resolve'] = (...request) =>
    helper
      ? askHelper(...request)
      : build.resolve(...request).catch((error: unknown) => {
          if (!/inactive build/.test(messageOf(error))) throw error
          return askHelper(...request)
        })

  const resolver: Resolver = {
    root,
    extensions: resolveExtensions,
    isPlain: plugins.every(({ name }) => name === PLUGIN_NAME) && !mayRedirectPaths(aliases),
    aliasesIn: everywhere(aliases),
    compilerOptions: tsconfigRaw
      ? () => optionsIn(tsconfigRaw)
      : tsconfig
        ? () => readTsconfig(resolve(root, tsconfig)).compilerOptions
        : undefined,
    async resolve(specifier, importer, isRequire) {
      const kind = isRequire ? 'require-call' : 'import-statement'
      const options = { kind, importer, namespace: 'file', resolveDir: dirname(importer) } as const
      const { errors, path, namespace, external } = await ask(specifier, options)
      if (errors.length > 0) return undefined
      return { id: external || namespace === 'file' ? path : idIn(namespace, path), isExternal: external }
    },
  }
  return { resolver, close: async () => (await helper?.catch(() => undefined))?.close() }
}
