import { stampOf } from '../disk/files.ts'
import { loadProject, type LoadRequest, type Project } from './project.ts'

/** Holds the project of one bundler root, and loads it again when a file that it is made from has changed. */
export class ProjectCache {
  /** Never shrinks: a config file that was deleted must still be watched for its return. */
  private readonly stamps = new Map<string, string>()
  private loading: Promise<Project> | undefined
  private eslintStart: Promise<void> | undefined
  private hasFailed = false

  constructor(private readonly request: Omit<LoadRequest, 'dependsOn' | 'onEslintStart'>) {}

  get files(): string[] {
    return [...this.stamps.keys()]
  }

  current(): Promise<Project> {
    const isFresh = !this.hasFailed && [...this.stamps].every(([path, stamp]) => stampOf(path) === stamp)
    if (this.loading && isFresh) return this.loading

    this.close()
    for (const path of this.stamps.keys()) this.stamps.set(path, stampOf(path))
    const dependsOn = (files: string[]): void => {
      for (const path of files) if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path))
    }
    this.hasFailed = false
    let onEslintStart = (): void => {}
    this.eslintStart = new Promise((resolve) => (onEslintStart = resolve))
    this.loading = loadProject({ ...this.request, dependsOn, onEslintStart })
    // What was wrong may have been outside these files, such as a package that was not installed yet.
    this.loading.catch(() => (this.hasFailed = true))
    return this.loading
  }

  /** Fails for a fault in the options, and leaves ESLint to load meanwhile. */
  async begin(): Promise<void> {
    await Promise.race([this.current(), this.eslintStart])
  }

  close(): void {
    this.loading?.then(({ eslint }) => eslint?.close()).catch(() => undefined)
    this.loading = undefined
  }
}
