import type { BuildResult, OnEndResult, PluginBuild } from 'esbuild'
import type { Checker } from '../core/check/checker.ts'
import { absolutePath } from '../core/disk/files.ts'
import { describeError, terminalStyle } from '../core/report/terminal.ts'
import { formatText } from '../core/report/text.ts'
import { hasFailed, type Report } from '../core/report/types.ts'
import { measured } from '../core/shared/measure.ts'
import { entryPointsOf, recordMetafile } from './metafile.ts'
import { resolverFor } from './resolver.ts'
import { watchMore } from './watch.ts'

const LOG_LEVELS = ['silent', 'error', 'warning', 'info', 'debug', 'verbose']

export const setupEsbuild =
  (checker: Checker) =>
  (build: PluginBuild): void => {
    const options = build.initialOptions
    const root = absolutePath(options.absWorkingDir ?? '.')
    const projects = checker.projects(root)
    const key = JSON.stringify([
      root,
      options.entryPoints,
      options.outdir,
      options.outfile,
      options.platform,
      options.format,
    ])
    const watch = watchMore(build, root, () => projects.files)
    options.metafile = true

    /** esbuild does not log what `onEnd` returns. */
    function print(level: 'error' | 'warning' | 'info', text: string): void {
      if (LOG_LEVELS.indexOf(level) <= LOG_LEVELS.indexOf(options.logLevel ?? 'info')) console.error(text)
    }

    async function check({ metafile }: BuildResult): Promise<Report> {
      const { bundler, close } = resolverFor(build, root)
      try {
        const judge = checker.createJudge(await projects.current(), bundler)
        const loaded = metafile ? recordMetafile(metafile, options, root, judge.graph) : entryPointsOf(options, root)
        const { result, judgement } = await checker.check(judge, { by: 'build', key, ...loaded, hasFailed: !metafile })
        watch([...judge.graph.unwatchedPaths(judgement.modules), ...projects.files])
        return result
      } finally {
        await close()
      }
    }

    build.onStart(() =>
      projects.current().then(
        () => undefined,
        (error: unknown) => ({ errors: [{ text: describeError(error) }] }),
      ),
    )

    build.onEnd(async (built): Promise<OnEndResult | undefined> => {
      try {
        const result = await measured(() => check(built))
        const isClean = result.violations.length + result.notices.length === 0
        print(hasFailed(result) ? 'error' : isClean ? 'info' : 'warning', formatText(result, terminalStyle()))
        if (isClean) return undefined
        const messages = [{ text: formatText(result, { ...terminalStyle(), color: false }) }]
        return hasFailed(result) ? { errors: messages } : { warnings: messages }
      } catch (error) {
        const text = describeError(error)
        if (built.errors.some((known) => known.text === text)) return undefined
        print('error', text)
        return { errors: [{ text }] }
      }
    })
  }
