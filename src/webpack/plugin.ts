// The adapter for webpack, and for Rspack, which has the same interface.
import { normalize } from 'node:path'
import type { Compilation, Compiler } from 'webpack'
import type { Build, Checker } from '../core/check/checker.ts'
import { statOf } from '../core/disk/files.ts'
import { BoundariesError } from '../core/shared/errors.ts'
import { PLUGIN_NAME } from '../core/shared/plugin-name.ts'
import { Children } from './children.ts'
import { readModules, type ModuleRecords } from './module-graph.ts'
import { Reporter } from './reporter.ts'
import { resolverFor } from './resolver.ts'

function watch(compilation: Compilation, paths: string[]): void {
  for (const path of paths) {
    const stats = statOf(path)
    compilation[`${!stats ? 'missing' : stats.isFile() ? 'file' : 'context'}Dependencies`].add(normalize(path))
  }
}

export const applyToCompiler =
  (checker: Checker) =>
  (compiler: Compiler): void => {
    const reporter = new Reporter(compiler, checker.options.app?.isServed)
    const children = new Children(compiler)

    async function check(compilation: Compilation, main: ModuleRecords): Promise<void> {
      const { name, output, entry, target } = compiler.options
      const key = JSON.stringify([compiler.context, name, output.path, entry, target])
      const record: Build['record'] = (graph) => {
        children.joinTo(main, compilation, key)
        for (const [id, { edges, isText, skipped }] of main.loaded)
          graph.record(id, { edges, isText, stillImports: (specifier) => skipped.includes(specifier) })
        return { roots: [...main.loaded.keys()], entries: main.entries }
      }
      const resolver = resolverFor(compilation)
      const outcome = await checker.check({ by: 'build', key, environment: name, resolver, record })
      reporter.show(compilation, outcome)
      if (compiler.watchMode) watch(compilation, outcome.watch())
    }

    // Only a single run stops here. A watcher must live on, to see the config mended.
    compiler.hooks.beforeRun.tapPromise(PLUGIN_NAME, async () => {
      const fault = await checker.prepare(compiler.context, { waitsForAll: false })
      if (fault) throw new BoundariesError(fault.text())
    })

    // The graph is read before it is optimised. The check waits for every child compiler, but `emit` would be too late.
    compiler.hooks.compilation.tap(PLUGIN_NAME, (compilation) => {
      let records: ModuleRecords | undefined
      compilation.hooks.finishModules.tap(PLUGIN_NAME, () => void (records = readModules(compilation)))
      reporter.renewHash(compilation)
      compilation.hooks.afterSeal.tapPromise(PLUGIN_NAME, async () => {
        if (records && compilation.compiler.isChild()) children.add(records, compilation)
        else if (records) await check(compilation, records)
        records = undefined
      })
    })
    compiler.hooks.afterEmit.tap(PLUGIN_NAME, () => checker.writeReports())

    compiler.hooks.shouldEmit.tap(PLUGIN_NAME, (compilation) =>
      !compiler.watchMode && reporter.hasFailed(compilation) ? false : undefined,
    )
  }
