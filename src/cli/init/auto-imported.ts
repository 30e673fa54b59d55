import { readText } from '../../core/disk/files.ts'
import { firstUse, usesOf } from '../../core/graph/auto-imports.ts'
import type { Module } from '../../core/graph/types.ts'
import { isDeclaration, isSideCode, isSource } from '../../core/shared/file-types.ts'
import { folderOf, resolvePath } from '../../core/shared/paths.ts'
import { declarationsIn, isNuxtApp } from '../../standalone/auto-imports.ts'

// A build adds imports that no check without it can see. `init` must allow those too, or the first build would fail.

const NUXT_FOLDERS =
  /^(?:(?:app|src|layers\/[^/]+(?:\/app)?)\/)?(?:components|composables|utils|stores|(?:server|shared)\/(?:utils|types))\//

/** The files that Nuxt's conventions name, or the declarations that a tool has generated. */
function autoImportable(root: string, files: Module[]): Module[] {
  const declared = new Set(
    declarationsIn(root).flatMap((path) =>
      [...readText(path).matchAll(/import\(['"](\.[^'"]+)/g)].map(([, to]) => resolvePath(folderOf(path), to!)),
    ),
  )
  const isNuxt = isNuxtApp(root)
  const isDeclared = (path: string): boolean =>
    declared.has(path) ||
    declared.has(path.replace(/(?:\/index)?\.\w+$/, '')) ||
    declared.has(path.replace(/\.\w+$/, ''))
  return files.filter(({ name, path }) => isDeclared(path!) || (isNuxt && NUXT_FOLDERS.test(name) && !isSideCode(name)))
}

/** Each file, with one whose name it seems to use without an import. */
export function autoImportsAmong(root: string, modules: Module[]): [from: Module, to: Module][] {
  const files = modules.filter(({ path, source }) => source && isSource(path!) && !isDeclaration(path!))
  const sideOf = ({ name }: Module): string | undefined => /^(?:server|shared)\//.exec(name)?.[0]
  return autoImportable(root, files).flatMap((to) => {
    const uses = usesOf(to.path!, to.source!.text)
    const mayUse = (from: Module): boolean => sideOf(to) === 'shared/' || sideOf(to) === sideOf(from)
    const users = files.filter((from) => uses && mayUse(from) && from.source!.text.search(uses) >= 0)
    return users.filter((from) => firstUse(from, uses)).map((from): [Module, Module] => [from, to])
  })
}
