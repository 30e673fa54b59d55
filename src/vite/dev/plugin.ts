import type { Plugin, ResolvedConfig } from 'vite'
import type { Session } from '../../core/check/session.ts'
import { isFile } from '../../core/disk/files.ts'
import { describeError } from '../../core/report/terminal.ts'
import { TAG } from '../../core/report/text.ts'
import { isRecord } from '../../core/shared/collections.ts'
import { BoundariesError } from '../../core/shared/errors.ts'
import { PLUGIN_NAME } from '../../plugin-api.ts'
import { CLIENT_ADDITION, isViteClient } from './overlay.ts'
import { ServerCheck } from './server-check.ts'

const BUNDLED_DEV = `${TAG} Under experimental.bundledDev, the browser's imports are checked only in builds and by \`boundaries check\`.`

export function devPlugin(session: Session, config: ResolvedConfig): Plugin {
  const isVitest = config.plugins.some(({ name }) => /^vitest(?::|$)/.test(name))
  const projects = session.projects(config.root)
  let check: ServerCheck | undefined

  async function isWanted(): Promise<boolean> {
    try {
      return (await projects.current()).run.vitest || !isVitest
    } catch (error) {
      if (isVitest && !(isRecord(session.inline) && session.inline.vitest)) return false
      // A file can be mended while the server runs. Inline options cannot.
      if (!isVitest && projects.files.some(isFile)) return true
      throw new BoundariesError(describeError(error))
    }
  }

  return {
    name: `${PLUGIN_NAME}:check`,
    async configureServer(server) {
      if (!(await isWanted())) return
      if (config.experimental.bundledDev) config.logger.warn(BUNDLED_DEV)
      const started = (check = new ServerCheck(session, server))
      if (!isVitest) return
      const close = server.close.bind(server)
      server.close = async () => {
        await started.flush()
        if (started.hasErrors) process.exitCode = 1
        await close()
      }
    },
    transform(code, id, options) {
      check?.transformStarted(id, this.environment?.name ?? (options?.ssr ? 'ssr' : 'client'))
      return check && isViteClient(id, code) ? { code: code + CLIENT_ADDITION, map: null } : undefined
    },
    buildEnd: () => check?.close(),
  }
}
