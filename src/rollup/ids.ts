// Rollup's plugins put stand-ins between an importer and its target. These functions see through them.
const COMMONJS_PROXY = /^\0?(.+)\?commonjs-(?:proxy|external|es-import|entry|wrapped)$/
const COMMONJS_HELPER = /\?commonjs-(?:exports|module)$/

export const BROWSER_STUB = '__vite-browser-external'

export function realId(id: string): string {
  const inner = id.includes('?commonjs-') ? (COMMONJS_PROXY.exec(id)?.[1] ?? id) : id
  // Outside production, Vite's stub for a built-in keeps the name.
  return inner.startsWith(`${BROWSER_STUB}:`) ? inner.slice(BROWSER_STUB.length + 1) : inner
}

/** Whether the module is one of those stand-ins, and so has no edges of its own. */
export const isStandIn = (id: string): boolean => realId(id) !== id || COMMONJS_HELPER.test(id)

/** Rollup 5 adds an import's attributes to its target's id. A resolver's answer is without them. */
export const withoutAttributes = (id: string): string =>
  id.endsWith('%7D') ? id.replace(/[?&]attributes=[^?&]+$/, '') : id
