// The signs by which a project without its bundler shows that a build will add imports.
import { findIn, isFile } from '../core/disk/files.ts'
import { configNamesOf } from './config-files.ts'

const DECLARATIONS = ['', 'src/', 'types/', 'src/types/', '.nuxt/', '.nuxt/types/'].flatMap((folder) =>
  ['auto-imports', 'components', 'imports', 'nitro-imports'].map((name) => `${folder}${name}.d.ts`),
)

/** Those that a tool has generated for the names that it imports. */
export const declarationsIn = (root: string): string[] => DECLARATIONS.map((name) => `${root}/${name}`).filter(isFile)

export const isNuxtApp = (root: string): boolean => findIn([root], configNamesOf('nuxt')) !== undefined

export const hasAutoImports = (root: string): boolean => isNuxtApp(root) || declarationsIn(root).length > 0
