import { rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, normalize } from 'node:path'
import type { PluginBuild } from 'esbuild'
import { stampOf } from '../core/disk/files.ts'
import { nameOf } from '../core/shared/paths.ts'
import { escapeRegExp } from '../core/shared/text.ts'
import { entryPointsOf } from './metafile.ts'

const POLL_MS = 200

/**
 * Makes esbuild's watch mode see more files. It takes them only while it resolves, before the check knows which they
 * are. So new ones are polled until the next build, and a change to one is passed on through a file that esbuild watches.
 * Returns the function that sets the files.
 */
export function watchMore(build: PluginBuild, root: string, configFiles: () => string[]): (paths: string[]) => void {
  const signal = join(tmpdir(), `unplugin-boundaries-${process.pid}-${Math.random().toString(36).slice(2)}`)
  let handedOver = new Set<string>()
  let wanted: string[] = []
  let timer: NodeJS.Timeout | undefined

  // A hook on every import would make the build several times slower.
  const names = entryPointsOf(build.initialOptions, root).entries.map((path) => escapeRegExp(nameOf(path)))
  if (names.length > 0) {
    const resolving = new Set<string>()
    build.onResolve({ filter: new RegExp(`(^|[/\\\\])(${names.join('|')})$`) }, async ({ path, ...request }) => {
      if (request.kind !== 'entry-point' || resolving.has(path)) return undefined
      // Files to watch count only beside a resolved path, so the entry is resolved as it would have been.
      resolving.add(path)
      const resolved = await build.resolve(path, request).finally(() => resolving.delete(path))
      if (resolved.errors.length > 0) return undefined
      clearInterval(timer)
      handedOver = new Set([...configFiles(), ...wanted])
      return { ...resolved, watchFiles: [signal, ...[...handedOver].map((file) => normalize(file))] }
    })
  }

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
