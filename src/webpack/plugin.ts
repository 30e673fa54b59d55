// The adapter for webpack, and for Rspack, which has the same interface.
import { normalize } from 'node:path'
import type { Compilation, Compiler } from 'webpack'
import type { Checker } from '../core/check/checker.ts'
import { isFile } from '../core/disk/files.ts'
import { describeError } from '../core/report/terminal.ts'
import { BoundariesError } from '../core/shared/errors.ts'
import { measured } from '../core/shared/measure.ts'
import { PLUGIN_NAME } from '../core/shared/plugin-name.ts'
import { Children } from './children.ts'
import { addLoaded, readModules } from './module-graph.ts'
import { Reporter } from './reporter.ts'
import { resolverFor } from './resolver.ts'

function watch(compilation: Compilation, paths: string[]): void {
  for (const path of paths) {
    const dependencies = isFile(path) ? compilation.fileDependencies : compilation.missingDependencies
    dependencies.add(normalize(path))
  }
}

export const applyToCompiler =
  (checker: Checker) =>
  (compiler: Compiler): void => {
    const projects = checker.projects(compiler.context)
    const reporter = new Reporter(compiler)
    const children = new Children(compiler)

    async function check(compilation: Compilation): Promise<void> {
      const project = await projects.current()
      const judge = checker.createJudge(project, resolverFor(compiler))
      const { name, output, entry, target } = compiler.options
      const key = JSON.stringify([compiler.context, name, output.path, entry, target])
      const main = readModules(compilation)
      for (const [id, loaded] of children.modulesBeside(main, key)) addLoaded(main.loaded, id, loaded)
      for (const [id, { edges, isText, skipped }] of main.loaded)
        judge.graph.record(id, { edges, isText, stillImports: (specifier) => skipped.includes(specifier) })

      const { result, news, judgement } = await checker.check(judge, {
        by: 'build',
        key,
        environment: name,
        roots: [...main.loaded.keys()],
        entries: main.entries,
      })
      reporter.report(compilation, result, news, project.run.overlay)
      if (compiler.watchMode) watch(compilation, judge.graph.unwatchedPaths(judgement.modules))
    }

    // Only a single run stops here. A watcher must live on, to see the config mended.
    compiler.hooks.beforeRun.tapPromise(PLUGIN_NAME, async () => {
      await projects.current().catch((error: unknown) => {
        throw new BoundariesError(describeError(error))
      })
    })

    compiler.hooks.compilation.tap(PLUGIN_NAME, (compilation) => {
      const isChild = compilation.compiler.isChild()
      // `emit` would be too late to stop the output.
      compilation.hooks.finishModules.tapPromise(PLUGIN_NAME, async () => {
        if (isChild) return children.add(readModules(compilation))
        await measured(() => check(compilation)).catch((error: unknown) => reporter.reportFault(compilation, error))
        if (compiler.watchMode) watch(compilation, projects.files)
      })
    })

    compiler.hooks.afterEmit.tap(PLUGIN_NAME, () => checker.writeReports())

    compiler.hooks.shouldEmit.tap(PLUGIN_NAME, (compilation) =>
      !compiler.watchMode && reporter.hasFailed(compilation) ? false : undefined,
    )
  }
