import type { Compilation, Compiler } from 'webpack'
import type { Outcome } from '../core/check/outcome.ts'
import { problemsOf, type Problem } from '../core/report/problems.ts'
import { NewsFilter } from '../core/report/terminal.ts'
import { formatSummary } from '../core/report/text.ts'
import { PLUGIN_NAME, TAG } from '../core/shared/plugin-name.ts'
import { linkToEditor } from './editor-links.ts'

/** Hands outcomes to one compiler: as errors and warnings, or where those would cover the page, to its terminal. */
export class Reporter {
  private readonly news = new NewsFilter()
  private readonly failed = new WeakSet<Compilation>()

  private overlaysInARow = 0

  constructor(
    private readonly compiler: Compiler,
    private readonly isServedByFramework = false,
  ) {}

  hasFailed(compilation: Compilation): boolean {
    return this.failed.has(compilation)
  }

  /** The hash is taken before the check. A page that an error held back takes its updates only for a new one. */
  renewHash({ hooks, compiler }: Compilation): void {
    if (this.overlaysInARow > 0 && !compiler.isChild())
      hooks.fullHash?.tap(PLUGIN_NAME, (hash) => hash.update(String(this.overlaysInARow)))
  }

  show(compilation: Compilation, { level, text, report, news, check }: Outcome): void {
    // Next.js turns the compiler's logger off.
    const logger = this.isServedByFramework ? console : this.compiler.getInfrastructureLogger(PLUGIN_NAME)
    const isServing =
      this.isServedByFramework || this.compiler.hooks.done.taps.some(({ name }) => /dev-server/.test(name))
    if (level === 'error') this.failed.add(compilation)
    this.overlaysInARow = isServing && level === 'error' ? this.overlaysInARow + 1 : 0
    if (!report) return this.add(compilation, [{ isError: true, text: text() }])
    if (!isServing) {
      this.add(compilation, problemsOf(report, news!, true))
      // A framework may run a compiler that holds none of the project's code.
      if (report.checked.files > 0 || level !== 'info') logger.info(formatSummary(report).replace(`${TAG} `, ''))
      return
    }

    // The dev server's overlay covers the page for warnings too, so they go around it.
    const { overlay } = check!.project.run
    const errors = overlay ? problemsOf(report, report, false).filter(({ isError }) => isError) : []
    this.add(compilation, errors)
    linkToEditor(compilation, errors)
    const warnings = {
      ...report,
      violations: news!.violations.filter(({ severity }) => severity === 'warn'),
      notices: report.noticesAreErrors ? [] : news!.notices,
    }
    const said = this.news.textFor(report, overlay ? warnings : report)
    if (said) logger[!overlay && level === 'error' ? 'error' : 'warn'](said)
  }

  private add({ errors, warnings }: Compilation, problems: Problem[]): void {
    for (const { isError, text } of problems) {
      const list = isError ? errors : warnings
      const error = new this.compiler.webpack.WebpackError(text)
      list.push(Object.assign(error, { name: 'BoundariesError', stack: '', hideStack: true }))
    }
  }
}
