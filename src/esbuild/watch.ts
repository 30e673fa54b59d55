import { rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, normalize } from 'node:path'
import type { PluginBuild } from 'esbuild'
import { isFile, realPath, stampOf } from '../core/disk/files.ts'
import { nameOf } from '../core/shared/paths.ts'
import { PLUGIN_NAME } from '../core/shared/plugin-name.ts'
import { escapeRegExp } from '../core/shared/text.ts'
import { entryPointsOf } from './metafile.ts'

const POLL_MS = 200

/** esbuild skips the callbacks after one that returns anything, so ours is added when the last plugin has been set up. */
function afterOtherPlugins(build: PluginBuild, register: (build: PluginBuild) => void): void {
  const last = build.initialOptions.plugins?.at(-1)
  if (!last || last.name === PLUGIN_NAME || Object.isFrozen(last)) return register(build)
  const { setup } = last
  // Several builds may be setting up the same plugin at once, each with a wrapper of its own.
  let isDone = false
  last.setup = async function wrapper(later) {
    const isOurs = !isDone && later.initialOptions === build.initialOptions
    isDone ||= isOurs
    if (isOurs && last.setup === wrapper) last.setup = setup
    await setup(later)
    if (isOurs) register(later)
  }
}

/**
 * Makes esbuild's watch mode see more files. It takes them only while it builds, before the check knows which they
 * are. So new ones are polled until the next build, and a change to one is passed on through a file that esbuild watches.
 * Returns the function that sets the files.
 */
export function watchMore(build: PluginBuild, root: string, configFiles: () => string[]): (paths: string[]) => void {
  const signal = join(tmpdir(), `unplugin-boundaries-${process.pid}-${Math.random().toString(36).slice(2)}`)
  let handedOver = new Set<string>()
  let wanted: string[] = []
  let timer: NodeJS.Timeout | undefined

  // A hook on every file slows the build. But another plugin may load the entry, and then any file has to serve.
  const { entries } = entryPointsOf(build.initialOptions, root)
  const isEntryOurs = entries.some(isFile) && build.initialOptions.plugins?.length === 1
  const names = entries.filter(isFile).map((path) => escapeRegExp(nameOf(realPath(path))))
  let isHandedOver = false
  build.onStart(() => void (isHandedOver = false))
  afterOtherPlugins(build, (last) =>
    last.onLoad({ filter: isEntryOurs ? new RegExp(`[/\\\\](${names.join('|')})$`) : /./ }, () => {
      if (isHandedOver) return undefined
      isHandedOver = true
      clearInterval(timer)
      handedOver = new Set([...configFiles(), ...wanted])
      // Without contents, esbuild goes on to load the file as it would have.
      return { watchFiles: [signal, ...[...handedOver].map((file) => normalize(file))] }
    }),
  )

  build.onDispose(() => {
    clearInterval(timer)
    rmSync(signal, { force: true })
  })

  return (paths) => {
    wanted = paths
    clearInterval(timer)
    const polled = paths.filter((path) => !handedOver.has(path)).map((path) => ({ path, stamp: stampOf(path) }))
    if (polled.length === 0) return
    timer = setInterval(() => {
      if (polled.every(({ path, stamp }) => stampOf(path) === stamp)) return
      clearInterval(timer)
      writeFileSync(signal, String(Date.now()))
    }, POLL_MS).unref()
  }
}
