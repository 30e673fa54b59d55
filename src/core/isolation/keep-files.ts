// Many a bundler's config empties its output folder as it loads. Only a build would fill that again.
import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { attempt } from '../shared/errors.ts'
import { pathOf } from './spy.ts'

type Call = (path: unknown, ...rest: unknown[]) => unknown

/** Taken before the recorder stands in for it, since these looks are not the config's. */
const { lstatSync } = fs

/** Makes such a call succeed without doing anything, in each of its three forms. */
function skipCalls(name: string, isSkipped: (path: string) => unknown): void {
  const forms: [object, string, Call][] = [
    [fs, name, (...args) => process.nextTick(args.at(-1) as () => void, null)],
    [fs, `${name}Sync`, () => {}],
    [fs.promises, name, async () => {}],
  ]
  for (const [owner, key, pretend] of forms) {
    const real = Reflect.get(owner, key) as Call
    const either: Call = (path, ...rest) => (isSkipped(pathOf(path)) ? pretend : real)(path, ...rest)
    Reflect.set(owner, key, either)
  }
}

/** From now on, this process removes only what has been written since it started, such as its temporary files. */
export function keepOlderFiles(): void {
  const kept = new Set<string>()
  const isOlder = (path: string): unknown => attempt(() => lstatSync(path).mtimeMs < performance.timeOrigin)
  for (const name of ['rm', 'rmdir', 'unlink']) skipCalls(name, (path) => isOlder(path) && kept.add(path))
  skipCalls('mkdir', (path) => kept.has(path))
  syncBuiltinESMExports()
}
