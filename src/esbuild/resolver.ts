import { dirname, resolve } from 'node:path'
import type { BuildOptions, PluginBuild } from 'esbuild'
import type { TsconfigCompilerOptions } from 'oxc-resolver'
import { readTsconfig } from '../core/disk/tsconfig.ts'
import { everywhere, mayRedirectPaths, type Alias } from '../core/graph/aliases.ts'
import type { Resolution, Resolver } from '../core/graph/types.ts'
import { messageOf } from '../core/shared/errors.ts'
import { jsonc } from '../core/shared/libraries.ts'
import { isRelative } from '../core/shared/paths.ts'
import { PLUGIN_NAME } from '../core/shared/plugin-name.ts'
import { type Helper, openHelper } from './helper.ts'
import { idIn } from './metafile.ts'

function optionsIn(raw: NonNullable<BuildOptions['tsconfigRaw']>): TsconfigCompilerOptions {
  const parsed = (typeof raw === 'string' ? jsonc().parse(raw) : raw) as
    { compilerOptions?: TsconfigCompilerOptions } | undefined
  return parsed?.compilerOptions ?? {}
}

export function resolverFor(build: PluginBuild, root: string): { resolver: Resolver; close: () => Promise<void> } {
  const { alias = {}, plugins = [], preserveSymlinks, resolveExtensions, tsconfig, tsconfigRaw } = build.initialOptions
  const aliases = Object.entries(alias).map(([find, to]): Alias => ({
    find,
    replacement: isRelative(to) ? resolve(root, to) : to,
  }))
  let helper: Promise<Helper> | undefined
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

  async function answer(specifier: string, importer: string, nodeKind = 'import'): Promise<Resolution | undefined> {
    const kind = nodeKind === 'require' ? 'require-call' : nodeKind === 'dynamic-import' ? nodeKind : 'import-statement'
    const options = { kind, importer, namespace: 'file', resolveDir: dirname(importer) } as const
    const { errors, path, namespace, external } = await ask(specifier, options)
    if (errors.length > 0) return undefined
    return { id: external || namespace === 'file' ? path : idIn(namespace, path), isExternal: external }
  }

  // Only a helper has seen the other plugins' filters, and the first answer shows whether there is one.
  const opened = (): Promise<Helper | undefined> => Promise.resolve(helper).catch(() => undefined)
  let afterFirstAnswer: Promise<Helper | undefined> | undefined
  async function isPlainFor(specifier: string, importer: string): Promise<boolean> {
    afterFirstAnswer ??= answer(specifier, importer).then(opened, opened)
    return (await afterFirstAnswer)?.mayHear(specifier) === false
  }

  const resolver: Resolver = {
    root,
    extensions: resolveExtensions,
    keepsLinks: preserveSymlinks,
    listsErasedExports: true,
    isPlain: plugins.every(({ name }) => name === PLUGIN_NAME) && !mayRedirectPaths(aliases),
    isPlainFor: mayRedirectPaths(aliases) ? undefined : isPlainFor,
    aliasesIn: everywhere(aliases),
    compilerOptions: tsconfigRaw
      ? () => optionsIn(tsconfigRaw)
      : tsconfig
        ? () => readTsconfig(resolve(root, tsconfig)).compilerOptions
        : undefined,
    resolve: answer,
  }
  return { resolver, close: async () => (await opened())?.close() }
}
