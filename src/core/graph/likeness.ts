import { withoutQuery } from '../shared/specifiers.ts'
import type { Module } from './types.ts'

/** The segments of a path from its end, without an ending or a last `index`. */
const tailOf = (path: string): string[] =>
  withoutQuery(path)
    .replace(/\.\w+$/, '')
    .replace(/\/index$/, '')
    .split('/')
    .map((name) => name.replace(/^\W+/, ''))
    .reverse()

/** In how many segments the specifier ends as the target's name does. */
export function likeness(specifier: string, target: Module): number {
  const [written, real] = [tailOf(specifier), tailOf(target.name)]
  return [...written, undefined].findIndex((name, index) => name === undefined || name !== real[index])
}
