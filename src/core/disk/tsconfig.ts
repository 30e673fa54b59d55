import { normalize } from 'node:path'
import type { ResolverFactory, TsconfigCompilerOptions } from 'oxc-resolver'
import { closureOf, isRecord } from '../shared/collections.ts'
import { attempt } from '../shared/errors.ts'
import { folderOf, resolvePath, toPosix } from '../shared/paths.ts'
import { jsonIn } from './json.ts'
import { oxcResolver } from './libraries.ts'

export interface Tsconfig {
  /** The tsconfig, then those that it extends. */
  files: string[]
  compilerOptions: TsconfigCompilerOptions
}

export function tsconfigFor(file: string, resolver: ResolverFactory): Tsconfig | undefined {
  // The bundler or the compiler reports a broken tsconfig.
  const found = attempt(() => resolver.findTsconfigSync(normalize(file)))
  return found
    ? { files: found.tsconfigFilePaths.map(toPosix), compilerOptions: found.tsconfig.compilerOptions }
    : undefined
}

export const readTsconfig = (configFile: string): Tsconfig =>
  tsconfigFor(configFile, new (oxcResolver().ResolverFactory)({ tsconfig: { configFile } })) ?? {
    files: [configFile],
    compilerOptions: {},
  }

/** The options that a named tsconfig gives a file: those of the reference that has it, or else its own. */
export function compilerOptionsFor(file: string, configFile: string): TsconfigCompilerOptions {
  const resolver = new (oxcResolver().ResolverFactory)({ tsconfig: { configFile, references: 'auto' } })
  return tsconfigFor(file, resolver)?.compilerOptions ?? {}
}

/** The folders that a tsconfig, or one that it extends, gives for these options. The resolver does not tell them all. */
export function pathOptionsIn(configFile: string, names: string[]): (string | undefined)[] {
  const options = readTsconfig(configFile).files.map((file) => ({ file, values: jsonIn(file)?.compilerOptions }))
  return names.map((name) => {
    const { file, values } = options.find((each) => isRecord(each.values) && name in each.values) ?? {}
    const value = isRecord(values) && values[name]
    return typeof value === 'string'
      ? resolvePath(folderOf(file!), value.replace('${configDir}', folderOf(configFile)))
      : undefined
  })
}

/** The file, and all that it extends or refers to, whether or not they are there. */
export const filesBehindTsconfig = (configFile: string): Set<string> =>
  closureOf([configFile], (file) => {
    const { extends: bases = [], references = [] } = jsonIn(file) ?? {}
    const paths = [bases, references]
      .flat()
      .map((each) => resolvePath(folderOf(file), String(isRecord(each) ? each.path : each)))
    const named = paths.flatMap((path) => (path.endsWith('.json') ? path : [`${path}.json`, `${path}/tsconfig.json`]))
    return paths.length > 0 ? [...named, ...readTsconfig(file).files] : []
  })
