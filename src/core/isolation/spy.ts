import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { toPosix } from '../shared/paths.ts'

/** The path that an argument of a call names. */
export const pathOf = (target: unknown): string =>
  toPosix(resolve(String(target).startsWith('file:') ? fileURLToPath(String(target)) : String(target)))

/** Calls `listener` before each call of these functions, where the owner has them. */
export function spyOn(owner: object, names: string[], listener: (args: unknown[], self: unknown) => void): void {
  const functions = owner as Record<string, (...args: unknown[]) => unknown>
  for (const name of names.filter((each) => typeof functions[each] === 'function')) {
    functions[name] = new Proxy(functions[name]!, {
      apply: (original, self, args: unknown[]) => (listener(args, self), Reflect.apply(original, self, args)),
      construct: (original, args: unknown[], self) => (listener(args, self), Reflect.construct(original, args, self)),
    })
  }
}
