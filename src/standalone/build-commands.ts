// What a package's scripts tell a bundler when they build for production.
import { type Run, runsOf } from '../core/packages/scripts.ts'

export const BUNDLERS = ['vite', 'webpack', 'rspack'] as const

export type Bundler = (typeof BUNDLERS)[number]

export interface BuildCommand {
  bundler: Bundler
  configs: string[]
  variables: Record<string, string>
  mode?: string
  /** For webpack and Rspack, what `--env` gives. */
  env: Record<string, string | true>
  /** These two are Vite's. */
  root?: string
  ssr?: string | true
}

/** A value that only a shell could work out is left out, and so are Node's own options. */
const VARIABLE = /^(?!NODE_OPTIONS)[A-Z_]\w*=[^$`]*$/

const pairsIn = (words: string[]): [string, string | undefined][] =>
  words.map((word) => word.split(/=(.*)/, 2) as [string, string | undefined])

/** Under `--merge`, each file is only a part of a config. */
const isPlainBuild = ({ tool, prefix, words }: Run): boolean =>
  (tool === 'vite' ? words[0] === 'build' : !/^s(?:erver?)?$/.test(words[0] ?? '')) &&
  ![...prefix, ...words].some((word) => /^--merge$|\b(?:dev|development|test)\b/.test(word))

function commandOf(run: Run): BuildCommand {
  const words = run.words.flatMap((word) => word.split(/(?<=^--[\w-]+)=/))
  const valuesOf = (...flags: string[]): string[] =>
    words.filter((word, at) => flags.includes(words[at - 1]!) && !/^[-$]/.test(word))
  const settings = [
    ...run.prefix.filter((word) => VARIABLE.test(word)),
    ...valuesOf('--node-env', '--config-node-env').map((value) => `NODE_ENV=${value}`),
  ]
  return {
    bundler: run.tool as Bundler,
    configs: words.filter((_, at) => /^(?:-c|--config)$/.test(words[at - 1] ?? '')),
    variables: Object.fromEntries(pairsIn(settings)) as BuildCommand['variables'],
    mode: valuesOf('--mode')[0],
    env: Object.fromEntries(pairsIn(valuesOf('--env')).map(([name, value]) => [name, value ?? true])),
    root: run.tool === 'vite' ? valuesOf('build')[0] : undefined,
    ssr: valuesOf('--ssr')[0] ?? (words.includes('--ssr') || undefined),
  }
}

export const buildCommandsIn = (folder: string): BuildCommand[] =>
  runsOf(BUNDLERS, folder).filter(isPlainBuild).map(commandOf)
