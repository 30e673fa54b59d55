// Wraps other plugins' resolving hooks, for what no public API gives.
import type { Plugin } from 'rollup'
import { noting } from './dynamic-imports.ts'
import { shielded, type Handler } from './questions.ts'

const wrappers = new WeakSet<object>()

function wrapHook(plugin: Plugin, name: keyof Plugin, wrap: (handler: Handler) => Handler): void {
  const hook = plugin?.[name]
  const handler = typeof hook === 'object' ? hook?.handler : hook
  if (typeof handler !== 'function' || wrappers.has(handler)) return
  const wrapper = wrap(handler)
  wrappers.add(wrapper)
  // A frozen plugin stays as it is.
  if (typeof hook === 'object') Reflect.set(hook, 'handler', wrapper)
  else Reflect.set(plugin, name, wrapper)
}

export function wrapResolvers(plugins: readonly unknown[]): void {
  for (const plugin of plugins as Plugin[]) {
    wrapHook(plugin, 'resolveId', (handler) => noting(shielded(handler), false))
    wrapHook(plugin, 'resolveDynamicImport', (handler) => noting(handler, true))
  }
}

async function flatPlugins(option: unknown): Promise<unknown[]> {
  const value: unknown = await option
  return Array.isArray(value) ? (await Promise.all(value.map(flatPlugins))).flat() : [value]
}

/** Wraps the plugins of an `options` hook, which may be nested in lists and promises, and gives them as one list. */
export async function wrapPluginsIn(option: unknown): Promise<Plugin[]> {
  const plugins = (await flatPlugins(option)).filter(Boolean) as Plugin[]
  wrapResolvers(plugins)
  return plugins
}
