// The check asks about imports that the bundle drops. A resolver that loads or emits what it finds, as the CommonJS
// plugin's does, would then change the bundle. No public API resolves without that, so each resolver is wrapped.
import type { Plugin, PluginContext } from 'rollup'
import { PLUGIN_NAME } from '../core/shared/plugin-name.ts'

interface ResolveOptions {
  custom?: Record<string, unknown>
}
type Handler = (this: PluginContext, specifier: string, importer?: string, options?: ResolveOptions) => unknown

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

const wrappers = new WeakSet<object>()

/** Every call but the check's own goes through as it was made. */
export function shieldResolvers(plugins: readonly unknown[]): void {
  for (const plugin of plugins as { resolveId?: Handler | { handler: Handler } }[]) {
    const hook = plugin?.resolveId
    const handler = typeof hook === 'object' ? hook?.handler : hook
    if (typeof handler !== 'function' || wrappers.has(handler)) continue
    const wrapper: Handler = function (...request) {
      return handler.apply(isQuestion(request[2]) ? withoutEffects(this) : this, request)
    }
    wrappers.add(wrapper)
    // A frozen plugin stays as it is.
    if (typeof hook === 'object') Reflect.set(hook, 'handler', wrapper)
    else Reflect.set(plugin, 'resolveId', wrapper)
  }
}

/** The plugins of an `options` hook, which may be nested in lists and promises. */
export async function flatPlugins(option: unknown): Promise<unknown[]> {
  const value: unknown = await option
  return Array.isArray(value) ? (await Promise.all(value.map(flatPlugins))).flat() : [value]
}

export const shieldingHook: Plugin['options'] = {
  order: 'post',
  handler: async ({ plugins }) => shieldResolvers(await flatPlugins(plugins)),
}
