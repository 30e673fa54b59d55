// Nuxt asks the server for an island by its name, so the file that uses one has no edge to it.
import type { Plugin } from 'vite'
import { PLUGIN_NAME } from '../core/shared/plugin-name.ts'
import type { Nuxt } from './types.ts'

const MAY_USE_ISLAND = /createServerComponent|NuxtIsland/
const USE_OF_ISLAND = /(?:createServerComponent\(|NuxtIsland\)?, (?:_?mergeProps\()?\{[^{}]*?\bname: )"([\w-]+)"/g

export function trackIslands(nuxt: Nuxt): { plugin: Plugin; usedBy: (id: string) => string[] } {
  const namesById = new Map<string, string[]>()
  const namesIn = (code: string): string[] => Array.from(code.matchAll(USE_OF_ISLAND), ([, name]) => name!)
  const handler = (code: string, id: string): void => void namesById.set(id, namesIn(code))
  const plugin: Plugin = {
    name: `${PLUGIN_NAME}:islands`,
    enforce: 'post',
    watchChange: (id) => void namesById.delete(id),
    transform: { order: 'post', filter: { code: MAY_USE_ISLAND }, handler },
  }
  const filesOf = (name: string): string[] =>
    (nuxt.apps.default?.components ?? [])
      .filter(({ pascalName, mode }) => pascalName === name && mode !== 'client')
      .map(({ filePath }) => filePath)
  return { plugin, usedBy: (id) => namesById.get(id)?.flatMap(filesOf) ?? [] }
}
