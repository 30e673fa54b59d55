// Runs the core from source, resolving as the CLI does.
import { noBundlerConfig } from '../../src/standalone/bundler-config.ts'
import { resolverFor, resolverOfPackage } from '../../src/standalone/resolver.ts'
import { sourceFilesBelow } from '../../src/standalone/source-files.ts'
import { Checker } from '../../src/core/check/checker.ts'
import { createApp } from './app.js'

export async function checkApp({ root }, options, { aliases = {}, roots = sourceFilesBelow(root), ...request } = {}) {
  const checker = new Checker(options ?? {}, { resolverOfPackage })
  const config = {
    ...noBundlerConfig(root),
    aliases: Object.entries(aliases).map(([find, replacement]) => ({ find, replacement })),
  }
  try {
    const build = { key: 'test', by: 'standalone', seesAllFiles: true, resolver: resolverFor(config, new Map()) }
    const { report, fault } = await checker.check({ ...build, record: () => ({ roots }), ...request })
    if (fault) throw fault
    return report
  } finally {
    checker.close()
  }
}

export const checkFiles = (files, options, setup) => checkApp(createApp(files, setup), options, setup)
