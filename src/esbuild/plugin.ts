import type { OnEndResult, PluginBuild } from 'esbuild'
import type { Build, Checker } from '../core/check/checker.ts'
import { absolutePath } from '../core/disk/files.ts'
import { terminalStyle } from '../core/report/terminal.ts'
import { entryPointsOf, recordMetafile } from './metafile.ts'
import { resolverFor } from './resolver.ts'
import { watchMore } from './watch.ts'

const LOG_LEVELS = ['silent', 'error', 'warning', 'info', 'debug', 'verbose']

export const setupEsbuild =
  (checker: Checker) =>
  (build: PluginBuild): void => {
    const options = build.initialOptions
    const root = absolutePath(options.absWorkingDir ?? '.')
    const { entryPoints, outdir, outfile, platform, format } = options
    const key = JSON.stringify([root, entryPoints, outdir, outfile, platform, format])
    const watch = watchMore(build, root, () => checker.configPaths(root))
    options.metafile = true

    build.onStart(async () => {
      const fault = await checker.prepare(root)
      return fault && { errors: [{ text: fault.text() }] }
    })

    build.onEnd(async ({ metafile, errors }): Promise<OnEndResult | undefined> => {
      const { resolver, close } = resolverFor(build, root)
      const record: Build['record'] = (graph) =>
        metafile ? recordMetafile(metafile, options, root, graph) : entryPointsOf(options, root)
      const outcome = await checker.check({ by: 'build', key, resolver, record, hasFailed: !metafile }).finally(close)
      watch(outcome.watch())

      const level = outcome.level === 'warn' ? 'warning' : outcome.level
      const text = outcome.text({ ...terminalStyle(), color: false })
      if (errors.some((known) => known.text === text)) return undefined
      // esbuild does not log what `onEnd` returns.
      if (LOG_LEVELS.indexOf(level) <= LOG_LEVELS.indexOf(options.logLevel ?? 'info')) console.error(outcome.text())
      return level === 'info' ? undefined : { [`${level}s`]: [{ text }] }
    })
  }
