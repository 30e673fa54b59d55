// Notes all that this process reads. It patches Node's modules, which is why a config gets a process of its own.
import childProcess from 'node:child_process'
import fs from 'node:fs'
import nodeModule, { createRequire } from 'node:module'
import net from 'node:net'
import { isAbsolute } from 'node:path'
import { fileURLToPath } from 'node:url'
import threads from 'node:worker_threads'
import { type Input, Inputs } from '../disk/inputs.ts'
import { entriesIn } from '../disk/walk.ts'
import { isRecord } from '../shared/collections.ts'
import { lazy } from '../shared/libraries.ts'
import { contains, folderOf, foldersUpFrom, isInPackage, resolvePath, toPosix } from '../shared/paths.ts'
import { listenToImports } from './import-requests.ts'
import { type Reply, workerScript } from './isolate.ts'
import { Residue } from './residue.ts'
import { pathOf, spyOn } from './spy.ts'

const require = createRequire(import.meta.url)
const OWN_FOLDER = folderOf(toPosix(fileURLToPath(import.meta.url)))

/** Bun and Deno only imitate Node, and have ways of their own to read. */
const SEES_SCRIPTS = process.features.inspector && !process.versions.bun && !process.versions.deno

const READS = 'readFile open stat lstat exists access realpath readlink createReadStream'.split(' ')
const WRITES = 'writeFile appendFile createWriteStream mkdir unlink rm'.split(' ')

const withSync = (names: string[]): string[] => names.flatMap((name) => [name, `${name}Sync`])

const TOOL_CACHE = /\/node_modules\/\.(?:cache|vite)/

const isCalledBy = (library: string): boolean =>
  String(new Error().stack).replaceAll('\\', '/').includes(`/node_modules/${library}/`)

/** Gives the scripts that were loaded since it was last asked. The engine knows all, where `require.cache` has no ES modules. */
function scriptFinder(): () => string[] {
  const told = new Set<string>()
  const urls: string[] = []
  // Listening slows compiling down, so it starts with the first question. The engine then tells of earlier scripts too.
  const listen = lazy(() => {
    const session = new (require('node:inspector') as typeof import('node:inspector')).Session()
    session.connect()
    session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url))
    session.post('Debugger.enable')
    session.post('Debugger.setSkipAllPauses', { skip: true })
    return session
  })
  return () => {
    if (!SEES_SCRIPTS) return []
    listen()
    return [...urls.splice(0), ...Object.keys(require.cache)]
      .filter((url) => !told.has(url) && told.add(url) && (isAbsolute(url) || url.startsWith('file:')))
      .map(pathOf)
  }
}

export class Recorder {
  /** A file that is only asked about. Whether it is a folder is looked up, which no edit changes. */
  subject: string | undefined
  readonly residue = new Residue()
  private readonly newScripts = scriptFinder()
  private readonly inputs = new Inputs([], { ...process.env })
  private readonly written = new Set<string>()
  private readonly newRequests = listenToImports(workerScript('hooks'))
  private readonly searched = new Set<string>()
  private told = 0
  private isComplete = !process.versions.pnp && SEES_SCRIPTS
  private isPaused = false

  constructor() {
    spyOn(nodeModule, ['_resolveFilename'], ([request, parent]) => {
      const from = (parent as { filename?: string } | undefined)?.filename
      if (from && /^[./]/.test(String(request))) this.noteRequest(resolvePath(folderOf(toPosix(from)), String(request)))
    })
    // What another process, a thread or a server tells the config cannot be checked later.
    const giveUp = (): boolean => (this.isComplete = false)
    for (const owner of [fs, fs.promises]) {
      const onCall = (names: string[], listener: (path: string, options: unknown) => unknown): void =>
        spyOn(owner, withSync(names), ([target, options]) => {
          if (typeof target !== 'number') this.quietly(() => listener(pathOf(target), options))
        })
      onCall(READS, (path) => path === this.subject || this.inputs.note('path', path))
      onCall(['readdir', 'opendir'], (path, options) =>
        this.noteListing(path, isRecord(options) && Boolean(options.recursive)),
      )
      onCall(WRITES, (path) => this.written.add(path))
      onCall(['glob'], giveUp)
    }
    // Node reads this one without `fs`.
    spyOn(process, ['loadEnvFile'], ([file = '.env']) => this.quietly(() => this.inputs.note('path', pathOf(file))))
    spyOn(childProcess, ['spawn', 'spawnSync', 'exec', 'execSync', 'execFile', 'execFileSync', 'fork'], giveUp)
    const isNodesOwn = (thread: unknown): boolean => thread?.constructor.name === 'InternalWorker'
    spyOn(threads.Worker.prototype, ['postMessage'], (_, thread) => isNodesOwn(thread) || giveUp())
    // Some lint plugins start synckit's threads as they load. Such a thread says nothing until it is sent a message.
    spyOn(threads, ['Worker'], () => isCalledBy('synckit') || giveUp())
    spyOn(net.Socket.prototype, ['connect'], giveUp)
    nodeModule.syncBuiltinESMExports()

    const read = (name: string | symbol): void => this.quietly(() => this.inputs.note('variable', String(name)))
    // ESLint's logger lists the names to find its own, and they differ between an npm script and a terminal.
    const list = (): void => this.quietly(() => isCalledBy('debug') || this.inputs.note('variables', ''))
    process.env = new Proxy(process.env, {
      get: (env, name) => (read(name), Reflect.get(env, name)),
      has: (env, name) => (read(name), name in env),
      ownKeys: (env) => (list(), Reflect.ownKeys(env)),
      set: (env, name, value) => Reflect.set(env, name, value),
    })
  }

  /** Gives up on a config that prints, writes, or asks the clock or chance. Only running it again does that again. */
  distrustEffects(): void {
    const giveUp = (): void => this.quietly(() => (this.isComplete = false))
    for (const stream of [process.stdout, process.stderr]) spyOn(stream, ['write'], giveUp)
    for (const owner of [fs, fs.promises])
      spyOn(owner, withSync(WRITES), ([target]) => TOOL_CACHE.test(pathOf(target)) || giveUp())
    nodeModule.syncBuiltinESMExports()
    spyOn(Math, ['random'], giveUp)
    spyOn(Date, ['now'], giveUp)
    spyOn(globalThis, ['Date'], (args) => args.length > 0 || giveUp())
  }

  /** Node loads scripts without `fs`, so those are learnt only now. None may have been written `since`. */
  takeNews(since: number): Pick<Reply<unknown>, 'inputs' | 'isComplete' | 'isReusable'> {
    for (const url of this.newRequests()) this.noteRequest(pathOf(url), since)
    this.quietly(() => {
      for (const path of this.newScripts()) this.noteScript(path, since)
    })
    const news = [...this.inputs.states].slice(this.told)
    this.told += news.length
    const isOwnDoing = ([input]: Input): boolean =>
      this.written.has(input.replace(/^\w+ /, '')) || TOOL_CACHE.test(input)
    return {
      inputs: news.filter((input) => !isOwnDoing(input)),
      isComplete: this.isComplete,
      isReusable: SEES_SCRIPTS && this.residue.isNone,
    }
  }

  /** What the work reads is no input. The scripts that it loads still are. */
  unrecorded<Result>(work: () => Result): Result {
    const wasPaused = this.isPaused
    this.isPaused = true
    try {
      return work()
    } finally {
      this.isPaused = wasPaused
    }
  }

  private quietly(work: () => unknown): void {
    if (!this.isPaused) this.unrecorded(work)
  }

  private noteListing(folder: string, isDeep: boolean): void {
    this.inputs.note('names', `${folder}/`)
    for (const entry of isDeep ? entriesIn(folder) : [])
      if (entry.isDirectory()) this.noteListing(`${folder}/${entry.name}`, true)
  }

  /** The path as it was asked for, which may pass through a link, lack its ending, or lead nowhere. */
  private noteRequest(path: string, since?: number): void {
    if (isInPackage(path) || this.written.has(path)) return
    this.quietly(() => {
      for (const each of since
        ? [path]
        : ['', '.js', '.json', '/index.js', '/index.json'].map((ending) => path + ending))
        this.inputs.note('path', each, since)
    })
  }

  /** With all that could lead one of its imports to another package. */
  private noteScript(path: string, since: number): void {
    this.inputs.note('path', path, since)
    if (!contains(OWN_FOLDER, path)) this.residue.noteScript(path)
    for (const folder of foldersUpFrom(folderOf(path))) {
      if (this.searched.has(folder)) break
      this.searched.add(folder)
      this.inputs.note('path', resolvePath(folder, 'package.json'), since)
      this.inputs.notePackagesIn(folder)
    }
  }
}
