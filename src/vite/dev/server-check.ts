import type { ViteDevServer } from 'vite'
import type { Checker } from '../../core/check/checker.ts'
import { joinResults, joinTallies, tallyOf } from '../../core/check/outcome.ts'
import type { ProjectCache } from '../../core/check/project-cache.ts'
import { describeError, NewsFilter } from '../../core/report/terminal.ts'
import { hasFailed } from '../../core/report/types.ts'
import { isPage } from '../../core/shared/file-types.ts'
import { measured } from '../../core/shared/measure.ts'
import { toPosix } from '../../core/shared/paths.ts'
import { environmentNamesOf } from '../build.ts'
import { EnvironmentCheck } from './environment-check.ts'
import { environmentsOf } from './environments.ts'
import { Overlay, overlayErrorFor, overlayMessage } from './overlay.ts'

const QUIET_MS = 30
const POLL_MS = 100
const STEERS_RESOLUTION = /\/(?:package|[jt]sconfig[^/]*)\.json$/

/** Checks a dev server's modules whenever it has gone quiet. No request ever waits for it. */
export class ServerCheck {
  hasErrors = false
  private readonly projects: ProjectCache
  private readonly checks: EnvironmentCheck[]
  private readonly overlay: Overlay
  private readonly news = new NewsFilter()
  private readonly watched = new Set<string>()
  private events: { event: string; path: string }[] = []
  private reportFiles: string[] = []
  private lastFault: string | undefined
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
    this.projects = checker.projects(config.root)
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
    return (this.running = this.running.then(() => (this.isClosed ? undefined : measured(() => this.run()))))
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
        if (event !== 'change' || STEERS_RESOLUTION.test(path)) check.layoutChanged()
      }
      if (event === 'change' && isPage(path) && this.server.ws.clients.size > 0)
        this.environment('client')?.pageChanged()
    }
  }

  private async run(): Promise<void> {
    const { logger } = this.server.config
    try {
      const project = await this.projects.current()
      this.reportFiles = Object.values(project.run.report).filter((path) => path !== undefined)
      this.applyEvents()
      const checked = await Promise.all(this.checks.map((check) => check.check(project)))
      if (this.isClosed) return
      const outcomes = checked.flatMap((each) => each?.outcome ?? [])
      const result = outcomes.length > 1 ? joinTallies(outcomes.map(tallyOf)) : outcomes[0]?.result
      const text = result && this.news.textFor(result, joinResults(outcomes.map(({ news }) => news)))
      this.hasErrors = result !== undefined && hasFailed(result)
      this.lastFault = undefined
      if (text) logger[this.hasErrors ? 'error' : 'warn'](`\n${text}\n`)
      this.overlay.show(result && project.run.overlay ? overlayErrorFor(result) : undefined)
      this.watch(checked.flatMap((each) => each?.unwatched ?? []))
    } catch (error) {
      if (this.isClosed) return
      const fault = describeError(error)
      if (fault !== this.lastFault) logger.error(`\n${fault}\n`)
      this.lastFault = fault
      this.hasErrors = true
      this.overlay.show(overlayMessage(fault))
    }
    this.watch(this.projects.files)
    if (this.checks.some((check) => check.awaitsTransforms)) this.schedule(POLL_MS)
  }

  private watch(paths: string[]): void {
    const fresh = paths.filter((path) => !this.watched.has(path) && !path.startsWith(`${this.server.config.root}/`))
    for (const path of fresh) this.watched.add(path)
    if (fresh.length > 0) this.server.watcher.add(fresh)
  }
}
