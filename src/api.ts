import type { Options } from './core/config/options.ts'
import { formatJson } from './core/report/json.ts'
import type { Report } from './core/report/public.ts'
import { BoundariesError } from './core/shared/errors.ts'
import { resolvePath, toPosix } from './core/shared/paths.ts'
import { SOURCE_KINDS } from './core/sources/registry.ts'
import { existingPath, openCheckout } from './standalone/checkout.ts'

export type { Report }

export interface CheckOptions extends Options {
  /** Where the check starts, as the CLI's working folder. Default: the process's. */
  cwd?: string
  /** Report only on these files and folders, given from `cwd`. */
  paths?: string[]
}

/**
 * What `boundaries check --format json` reports. It prints nothing, and throws only for a bad config.
 *
 * @example
 * const { violations } = await check({ cwd: 'apps/shop' })
 */
export async function check({ cwd: written = '.', paths = [], ...given }: CheckOptions = {}): Promise<Report> {
  if (typeof written !== 'string') throw new BoundariesError('"cwd" must be the path of a folder.')
  if (!Array.isArray(paths) || paths.some((path) => typeof path !== 'string'))
    throw new BoundariesError('"paths" must be a list of paths.')
  const cwd = existingPath(written)
  // An option that is there but undefined must not hide the bundler config's.
  const options = Object.fromEntries(
    Object.entries(given)
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => {
        const isPath = ['config', 'root', ...Object.keys(SOURCE_KINDS)].includes(key) && typeof value === 'string'
        return [key, isPath ? resolvePath(cwd, toPosix(value)) : value]
      }),
  )
  const checkout = await openCheckout({ cwd, options, paths: paths.map((path) => existingPath(path, cwd)) })
  try {
    return JSON.parse(formatJson((await checkout.check()).report)) as Report
  } finally {
    checkout.checker.close()
  }
}
