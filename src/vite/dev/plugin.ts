import type { Plugin, ResolvedConfig } from 'vite'
import type { Checker } from '../../core/check/checker.ts'
import { isFile } from '../../core/disk/files.ts'
import { isRecord } from '../../core/shared/collections.ts'
import { BoundariesError } from '../../core/shared/errors.ts'
import { PLUGIN_NAME, TAG } from '../../core/shared/plugin-name.ts'
import { printable } from '../../core/shared/text.ts'
import { observingHook } from '../../rollup/observer.ts'
import { environmentOf } from '../build.ts'
import type { EnvironmentCheck } from './environment-check.ts'
import { CLIENT_ADDITION, isViteClient } from './overlay.ts'
import { ServerCheck } from './server-check.ts'
import { uncheckedProjects } from './vitest-projects.ts'

const BUNDLED_DEV = `${TAG} Under experimental.bundledDev, the browser's imports are checked only in builds and by \`boundaries check\`.`

export function devPlugins(checker: Checker, config: ResolvedConfig): [first: Plugin, last: Plugin] {
  const isVitest = config.plugins.some(({ name }) => /^vitest(?::|$)/.test(name))
  let check: ServerCheck | undefined

  async function isWanted(): Promise<boolean> {
    const fault = await checker.prepare(config.root)
    if (!fault) return !isVitest || (await checker.project(config.root)).run.vitest
    if (isVitest && !(isRecord(checker.inline) && checker.inline.vitest)) return false
    // A file can be mended while the server runs. Inline options cannot.
    if (!isVitest && checker.configPaths(config.root).some(isFile)) return true
    throw new BoundariesError(fault.text())
  }

  const checkOf = (context: object, options?: { ssr?: boolean }): EnvironmentCheck | undefined =>
    check?.environment(environmentOf(context, options?.ssr))

  const first: Plugin = {
    name: `${PLUGIN_NAME}:observe`,
    resolveId: observingHook((context, options) => checkOf(context, options)?.observer, false) as Plugin['resolveId'],
    transform: {
      order: 'pre',
      handler(code, id, options) {
        checkOf(this, options)?.transformStarted(id, code)
        check?.schedule()
      },
    },
  }
  const last: Plugin = {
    name: `${PLUGIN_NAME}:check`,
    async configureServer(server) {
      if (!(await isWanted())) return
      if (config.experimental.bundledDev) config.logger.warn(BUNDLED_DEV)
      const started = (check = new ServerCheck(checker, server))
      if (!isVitest) return
      const unchecked = uncheckedProjects(config).join(', ')
      if (unchecked)
        console.warn(
          `${TAG} These projects of Vitest are not checked: ${printable(unchecked)}. Add boundaries() to the config of each.`,
        )
      const isIncomplete = unchecked !== '' && (await checker.project(config.root)).run.strict
      const close = server.close.bind(server)
      server.close = async () => {
        await started.flush()
        if (started.hasErrors || isIncomplete) process.exitCode = 1
        await close()
      }
    },
    transform(code, id) {
      return check && isViteClient(id, code) ? { code: code + CLIENT_ADDITION, map: null } : undefined
    },
    buildEnd: () => check?.close(),
  }
  // Under bundledDev the hooks go to Rolldown, where one on every import is costly and no check reads it.
  return [config.experimental.bundledDev ? { name: first.name } : first, last]
}
