import type { ViteDevServer } from 'vite'
import type { Checker } from '../../core/check/checker.ts'
import { joinOutcomes } from '../../core/check/outcome.ts'
import { NewsFilter } from '../../core/report/terminal.ts'
import { isPage } from '../../core/shared/file-types.ts'
import { toPosix } from '../../core/shared/paths.ts'
import { environmentNamesOf } from '../build.ts'
import { EnvironmentCheck } from './environment-check.ts'
import { environmentsOf } from './environments.ts'
import { Overlay, overlayErrorFor } from './overlay.ts'

const QUIET_MS = 30
const POLL_MS = 100

/** Checks a dev server's modules whenever it has gone quiet. No request ever waits for it. */
export class ServerCheck {
  hasErrors = false
  private readonly checks: EnvironmentCheck[]
  private readonly overlay: Overlay
  private readonly news = new NewsFilter()
  private readonly watched = new Set<string>()
  private events: { event: string; path: string }[] = []
  private reportFiles: string[] = []
  private timer: NodeJS.Timeout | undefined
  private running = Promise.resolve()
  private isClosed = false

  constructor(
    private readonly checker: Checker,
    private readonly server: ViteDevServer,
  ) {
    const { config } = server
    const facts = {
      key: `dev ${config.root}`,
      cacheDir: toPosix(config.cacheDir),
      environments: environmentNamesOf(config),
    }
    this.checks = environmentsOf(server).map((environment) => new EnvironmentCheck(checker, environment, facts))
    this.overlay = new Overlay(server, () => this.schedule())

    server.watcher.on('all', (event, file) => {
      const path = toPosix(file)
      if (this.reportFiles.some((report) => path.startsWith(report))) return
      this.events.push({ event, path })
      this.schedule()
    })
    server.middlewares.use((request, _response, next) => {
      if (request.headers.accept?.includes('text/html')) this.overlay.pageRequested()
      const url = request.url?.replace(config.base, '/') ?? ''
      if (this.environment('client')?.urlRequested(url)) this.schedule()
      next()
    })
    this.schedule()
  }

  environment(name: string): EnvironmentCheck | undefined {
    return this.checks.find(({ environment }) => environment.name === name)
  }

  /** Runs a check now, after the one that may be under way. */
  flush(): Promise<void> {
    clearTimeout(this.timer)
    return (this.running = this.running.then(() => (this.isClosed ? undefined : this.run())))
  }

  async close(): Promise<void> {
    this.isClosed = true
    await this.flush()
    this.checker.release(`dev ${this.server.config.root} `)
  }

  schedule(delay = QUIET_MS): void {
    clearTimeout(this.timer)
    if (!this.isClosed) this.timer = setTimeout(() => void this.flush(), delay).unref()
  }

  private applyEvents(): void {
    for (const { event, path } of this.events.splice(0)) {
      for (const check of this.checks) {
        check.fileChanged(path)
        if (event !== 'change' || check.live.isDirectedBy(path)) check.live.layoutChanged()
      }
      if (event === 'change' && isPage(path) && this.server.ws.clients.size > 0)
        this.environment('client')?.pageChanged()
    }
  }

  private async run(): Promise<void> {
    const { logger, root } = this.server.config
    const fault = await this.checker.prepare(root)
    const project = fault ? undefined : await this.checker.project(root).catch(() => undefined)
    if (project) this.reportFiles = Object.values(project.run.report).filter((path) => path !== undefined)
    this.applyEvents()
    const outcomes = project ? await Promise.all(this.checks.map((check) => check.check(project))) : [fault]
    if (this.isClosed) return

    const outcome = joinOutcomes(outcomes.filter((each) => each !== undefined))
    this.hasErrors = outcome?.level === 'error'
    const text =
      outcome && (outcome.report ? this.news.textFor(outcome.report, outcome.news) : this.news.once(outcome.text()))
    if (text) logger[this.hasErrors ? 'error' : 'warn'](`\n${text}\n`)
    this.overlay.show(this.hasErrors && project?.run.overlay !== false ? overlayErrorFor(outcome!) : undefined)
    this.watch(outcome?.watch() ?? this.checker.configPaths(root))
    if (this.checks.some((check) => check.awaitsTransforms)) this.schedule(POLL_MS)
  }

  private watch(paths: string[]): void {
    const fresh = paths.filter((path) => !this.watched.has(path) && !path.startsWith(`${this.server.config.root}/`))
    for (const path of fresh) this.watched.add(path)
    if (fresh.length > 0) this.server.watcher.add(fresh)
  }
}
