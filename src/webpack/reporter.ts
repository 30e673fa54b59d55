import type { Compilation, Compiler } from 'webpack'
import { describeError, NewsFilter, terminalStyle } from '../core/report/terminal.ts'
import { firstShown, formatNotices, formatRest, formatSummary, formatViolation, TAG } from '../core/report/text.ts'
import { errorsOf, hasFailed, type Report, type Violation } from '../core/report/types.ts'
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

  report(compilation: Compilation, report: Report, news: Report, showsOverlay: boolean): void {
    if (this.isServing) this.reportWhileServing(compilation, report, showsOverlay)
    else this.reportBuild(compilation, report, news)
  }

  private get isServing(): boolean {
    return this.compiler.hooks.done.taps.some(({ name }) => /dev-server/.test(name))
  }

  private get logger(): ReturnType<Compiler['getInfrastructureLogger']> {
    return this.compiler.getInfrastructureLogger(PLUGIN_NAME)
  }

  private reportBuild(compilation: Compilation, report: Report, news: Report): void {
    const { errors, warnings } = compilation
    for (const violation of firstShown(news.violations)) {
      const list = violation.severity === 'error' ? errors : warnings
      list.push(this.problemFor(violation))
    }
    const notices = formatNotices(news).join('\n')
    if (notices) (report.noticesAreErrors ? errors : warnings).push(this.problem(notices))

    const [rest] = formatRest(news.violations.length, 'violation')
    if (hasFailed(report)) this.failed.add(compilation)
    if (rest) (hasFailed(report) ? errors : warnings).push(this.problem(`${rest}\n${formatSummary(report)}`))
    else this.logger.info(formatSummary(report).replace(`${TAG} `, ''))
  }

  /** The dev server's overlay covers the page for warnings too, so they go around it. */
  private reportWhileServing(compilation: Compilation, report: Report, showsOverlay: boolean): void {
    const { violations, notices, noticesAreErrors } = report
    if (showsOverlay) {
      const places = new Map<string, string>()
      for (const violation of errorsOf(report)) {
        const problem = this.problemFor(violation)
        compilation.errors.push(problem)
        places.set(problem.message.split('\n')[0]!, `${violation.path}:${violation.line}:${violation.column}`)
      }
      linkToEditor(compilation, places)
      if (noticesAreErrors && notices.length > 0)
        compilation.errors.push(this.problem(formatNotices(report).join('\n')))
    }
    const quiet = {
      ...report,
      violations: violations.filter(({ severity }) => severity === 'warn'),
      notices: noticesAreErrors ? [] : notices,
    }
    const text = this.news.textFor(report, showsOverlay ? quiet : report)
    if (text) this.logger[!showsOverlay && hasFailed(report) ? 'error' : 'warn'](text)
  }

  private problemFor(violation: Violation): Error {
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
