import type { Compilation, Compiler } from 'webpack'
import { describeError, NewsFilter, terminalStyle } from '../core/report/terminal.ts'
import { firstShown, formatNotices, formatRest, formatSummary, formatViolation, TAG } from '../core/report/text.ts'
import { errorsOf, hasFailed, type Diagnosis, type Result } from '../core/report/types.ts'
import { PLUGIN_NAME } from '../core/shared/plugin-name.ts'
import { linkToEditor } from './editor-links.ts'

/** Hands results to one compiler: as errors and warnings, or where those would cover the page, to its terminal. */
export class Reporter {
  private readonly news = new NewsFilter()
  private readonly failed = new WeakSet<Compilation>()

  constructor(private readonly compiler: Compiler) {}

  hasFailed(compilation: Compilation): boolean {
    return this.failed.has(compilation)
  }

  reportFault(compilation: Compilation, error: unknown): void {
    this.failed.add(compilation)
    compilation.errors.push(this.problem(describeError(error)))
  }

  report(compilation: Compilation, result: Result, news: Result, showsOverlay: boolean): void {
    if (this.isServing) this.reportWhileServing(compilation, result, showsOverlay)
    else this.reportBuild(compilation, result, news)
  }

  private get isServing(): boolean {
    return this.compiler.hooks.done.taps.some(({ name }) => /dev-server/.test(name))
  }

  private get logger(): ReturnType<Compiler['getInfrastructureLogger']> {
    return this.compiler.getInfrastructureLogger(PLUGIN_NAME)
  }

  private reportBuild(compilation: Compilation, result: Result, news: Result): void {
    const { errors, warnings } = compilation
    for (const violation of firstShown(news.violations)) {
      const list = violation.severity === 'error' ? errors : warnings
      list.push(this.problemFor(violation))
    }
    const notices = formatNotices(news).join('\n')
    if (notices) (result.noticesAreErrors ? errors : warnings).push(this.problem(notices))

    const [rest] = formatRest(news.violations.length, 'violation')
    if (hasFailed(result)) this.failed.add(compilation)
    if (rest) (hasFailed(result) ? errors : warnings).push(this.problem(`${rest}\n${formatSummary(result)}`))
    else this.logger.info(formatSummary(result).replace(`${TAG} `, ''))
  }

  /** The dev server's overlay covers the page for warnings too, so they go around it. */
  private reportWhileServing(compilation: Compilation, result: Result, showsOverlay: boolean): void {
    const { violations, notices, noticesAreErrors } = result
    if (showsOverlay) {
      const places = new Map<string, string>()
      for (const violation of errorsOf(result)) {
        const problem = this.problemFor(violation)
        compilation.errors.push(problem)
        places.set(problem.message.split('\n')[0]!, `${violation.path}:${violation.line}:${violation.column}`)
      }
      linkToEditor(compilation, places)
      if (noticesAreErrors && notices.length > 0)
        compilation.errors.push(this.problem(formatNotices(result).join('\n')))
    }
    const quiet = {
      ...result,
      violations: violations.filter(({ severity }) => severity === 'warn'),
      notices: noticesAreErrors ? [] : notices,
    }
    const text = this.news.textFor(result, showsOverlay ? quiet : result)
    if (text) this.logger[!showsOverlay && hasFailed(result) ? 'error' : 'warn'](text)
  }

  private problemFor(violation: Diagnosis): Error {
    const { cwd } = terminalStyle()
    return this.problem(formatViolation(violation, { cwd }))
  }

  private problem(message: string): Error {
    return Object.assign(new this.compiler.webpack.WebpackError(message), {
      name: 'BoundariesError',
      stack: '',
      hideStack: true,
    })
  }
}
