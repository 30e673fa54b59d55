// The libraries that do I/O, apart from the others so that no rule can reach them.
import { createRequire } from 'node:module'
import { lazy } from '../shared/libraries.ts'

const require = createRequire(import.meta.url)

export const childProcess = lazy<typeof import('node:child_process')>(() => require('node:child_process'))
export const jiti = lazy<typeof import('jiti')>(() => require('jiti'))
export const oxcResolver = lazy<typeof import('oxc-resolver')>(() => require('oxc-resolver'))
export const tinyglobby = lazy<typeof import('tinyglobby')>(() => require('tinyglobby'))

/** The version of a host, as the code in that folder would load it. Throws if it is not installed. */
export const installedVersion = (name: string, folder: string): string =>
  (createRequire(`${folder}/`)(`${name}/package.json`) as { version: string }).version
