// Notes all that this thread reads. It patches the thread's own copy of Node's modules, which nobody else shares.
import childProcess from 'node:child_process'
import fs from 'node:fs'
import { createRequire, syncBuiltinESMExports } from 'node:module'
import net from 'node:net'
import { isAbsolute, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import threads from 'node:worker_threads'
import { isWrittenSince } from '../disk/files.ts'
import { entriesIn } from '../disk/walk.ts'
import { folderOf, foldersUpFrom, isInPackage, nameOf, toPosix } from '../shared/paths.ts'
import { stateOf, type InputKind, type Inputs } from './inputs.ts'

const require = createRequire(import.meta.url)

const READS: Record<string, InputKind> = {
  ...Object.fromEntries(
    'readFile open stat lstat exists access realpath readlink createReadStream'
      .split(' ')
      .map((name) => [name, 'path']),
  ),
  readdir: 'listing',
  opendir: 'listing',
}

/** Calls `listener` before each call of these functions, where the owner has them. */
function spyOn(owner: object, names: string[], listener: (args: unknown[]) => void): void {
  const functions = owner as Record<string, (...args: unknown[]) => unknown>
  for (const name of names.filter((each) => typeof functions[each] === 'function')) {
    functions[name] = new Proxy(functions[name]!, {
      apply: (original, self, args: unknown[]) => (listener(args), Reflect.apply(original, self, args)),
      construct: (original, args: unknown[], self) => (listener(args), Reflect.construct(original, args, self)),
    })
  }
}

/** Some lint plugins start synckit's threads as they load. Such a thread says nothing until it is sent a message. */
const isCalledBySynckit = (): boolean => /node_modules[\\/]synckit[\\/]/.test(String(new Error().stack))

/** The engine knows every script, where `require.cache` has no ES modules. */
function loadedScripts(): string[] {
  const session = new (require('node:inspector') as typeof import('node:inspector')).Session()
  const urls: string[] = []
  session.connect()
  session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url))
  session.post('Debugger.enable')
  session.disconnect()
  const paths = urls.map((url) => (url.startsWith('file:') ? fileURLToPath(url) : url))
  if (paths.length === 0) throw new Error('The inspector lists no scripts.')
  return [...new Set([...paths, ...Object.keys(require.cache)])].filter((path) => isAbsolute(path)).map(toPosix)
}

export class InputRecorder {
  /** The file that ESLint is being asked about. It looks whether that is a folder, which no edit changes. */
  subject: string | undefined
  private readonly started = Date.now()
  private readonly env = { ...process.env }
  private readonly noted = new Set<string>()
  private isComplete = !process.versions.pnp
  private isPaused = false

  constructor() {
    for (const [name, kind] of Object.entries(READS)) {
      for (const owner of [fs, fs.promises]) {
        spyOn(owner, [name, `${name}Sync`], ([target, options]) => {
          if (typeof target === 'number' || this.isPaused) return
          if ((options as { recursive?: boolean } | undefined)?.recursive) this.isComplete = false
          const path = target instanceof URL && target.protocol === 'file:' ? fileURLToPath(target) : String(target)
          if (name !== 'stat' || path !== this.subject) this.note(kind, toPosix(resolve(path)))
        })
      }
    }
    // What another process, a thread or a server tells the config cannot be checked later.
    const giveUp = (): boolean => (this.isComplete = false)
    spyOn(childProcess, ['spawn', 'spawnSync', 'exec', 'execSync', 'execFile', 'execFileSync', 'fork'], giveUp)
    spyOn(threads.Worker.prototype, ['postMessage'], giveUp)
    spyOn(threads, ['Worker'], () => isCalledBySynckit() || giveUp())
    spyOn(net.Socket.prototype, ['connect'], giveUp)
    for (const owner of [fs, fs.promises]) spyOn(owner, ['glob', 'globSync'], giveUp)
    syncBuiltinESMExports()

    const read = (name: string | symbol): unknown => typeof name === 'string' && this.note('variable', name)
    process.env = new Proxy(process.env, {
      get: (env, name) => (read(name), Reflect.get(env, name)),
      has: (env, name) => (read(name), name in env),
      ownKeys: (env) => (this.note('variables', ''), Reflect.ownKeys(env)),
      set: (env, name, value) => Reflect.set(env, name, value),
    })
  }

  /** Undefined if they are not all known, or if one was written while it was read. */
  inputs(): Inputs | undefined {
    try {
      for (const path of loadedScripts()) this.noteScript(path)
      this.isPaused = true
      const states = [...this.noted].map((input) => [input, stateOf(input, this.env)] as const)
      const isSettled = states.every(
        ([input, state]) => !input.startsWith('path ') || !isWrittenSince(state, this.started),
      )
      return this.isComplete && isSettled ? Object.fromEntries(states) : undefined
    } catch {
      // Node may be built without its inspector.
      return undefined
    } finally {
      this.isPaused = false
    }
  }

  private note(kind: InputKind, subject: string): void {
    if (!this.isPaused) this.noted.add(`${kind} ${subject}`)
  }

  /** Node resolves without `fs`, so all that could lead an import elsewhere is noted too. */
  private noteScript(path: string): void {
    this.note('path', path)
    if (!isInPackage(path)) {
      const stem = `${folderOf(path)}/${nameOf(path).split('.')[0]}`
      this.note('namesakes', nameOf(stem) === 'index' ? folderOf(stem) : stem)
      this.note('namesakes', stem)
    }
    for (const folder of foldersUpFrom(folderOf(path))) {
      if (this.noted.has(`packages ${folder}/node_modules`)) break
      this.note('path', `${folder}/package.json`)
      this.note('packages', `${folder}/node_modules`)
      if (!isInPackage(`${folder}/`)) this.noteScopesIn(`${folder}/node_modules`)
    }
  }

  private noteScopesIn(folder: string): void {
    this.isPaused = true
    const scopes = entriesIn(folder).filter(({ name }) => name[0] === '@')
    this.isPaused = false
    for (const { name } of scopes) this.note('packages', `${folder}/${name}`)
  }
}
