/** `import type` and `export type` are `'type'`. Everything else, `import { type A }` included, is `'value'`. */
export type ImportKind = 'value' | 'type'

/** The syntax that an import is written in. A `'reference'` is no import: a stylesheet's, a URL, a JSDoc type, a mock. */
export type NodeKind = 'import' | 'export' | 'require' | 'dynamic-import' | 'reference'
