// The check asks about imports that the bundle drops. A resolver that loads or emits what it finds, as the CommonJS
// plugin's does, would then change the bundle. No public API resolves without that, so each resolver is wrapped.
import type { PluginContext, ResolveIdResult } from 'rollup'
import type { Awaitable } from '../core/shared/awaitable.ts'
import { PLUGIN_NAME } from '../core/shared/plugin-name.ts'

interface ResolveOptions {
  kind?: string
  custom?: Record<string, unknown>
}
export type Handler = (
  this: PluginContext,
  specifier: string,
  importer: string,
  options?: ResolveOptions,
) => Awaitable<ResolveIdResult>

export const asQuestion = <Options extends ResolveOptions>(options: Options): Options => ({
  ...options,
  custom: { ...options.custom, [PLUGIN_NAME]: 'asked' },
})

const isQuestion = (options: ResolveOptions | undefined): boolean => options?.custom?.[PLUGIN_NAME] === 'asked'

const NOT_LOADED = { code: '', meta: {}, exports: [], importedIds: [], dynamicallyImportedIds: [] }

function withoutEffects(context: PluginContext): PluginContext {
  const harmless: Record<string | symbol, unknown> = {
    load: async ({ id }: { id: string }) => context.getModuleInfo(id) ?? { id, ...NOT_LOADED },
    resolve: (specifier: string, importer?: string, options = {}) =>
      context.resolve(specifier, importer, asQuestion(options)),
    emitFile: () => '',
    warn: () => undefined,
  }
  return new Proxy(context, {
    get(target, key) {
      const value: unknown = Object.hasOwn(harmless, key) ? harmless[key] : Reflect.get(target, key)
      return typeof value === 'function' ? value.bind(target) : value
    },
  })
}

/** Every call but the check's own goes through as it was made. */
export const shielded = (handler: Handler): Handler =>
  function (...request) {
    return handler.apply(isQuestion(request[2]) ? withoutEffects(this) : this, request)
  }
