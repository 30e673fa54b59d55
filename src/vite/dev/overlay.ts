import type { ErrorPayload, HotPayload, ViteDevServer } from 'vite'
import type { Outcome } from '../../core/check/outcome.ts'
import { overlayOf } from '../../core/report/problems.ts'
import { PLUGIN_NAME, TAG } from '../../core/shared/plugin-name.ts'

export type OverlayError = ErrorPayload['err']

interface Socket {
  send: (text: string) => void
}

/**
 * Added to Vite's client. Vite reloads a page whose first update finds the overlay open, taking it that the page never
 * started. Under ours it is running, so ours steps aside just before each update, and the page keeps its state.
 */
export const CLIENT_ADDITION = `
;createHotContext('/@${PLUGIN_NAME}').on('vite:beforeUpdate', () => {
  for (const overlay of globalThis.document?.querySelectorAll('vite-error-overlay') ?? []) {
    if (overlay.shadowRoot.querySelector('.plugin')?.textContent.includes('${PLUGIN_NAME}')) overlay.close()
  }
})
`

export const isViteClient = (id: string, code: string): boolean =>
  id.endsWith('/dist/client/client.mjs') && code.includes('function createHotContext(')

export function overlayErrorFor({ report, text }: Outcome): OverlayError {
  const error = report ? overlayOf(report) : { message: text(), stack: '' }
  return { ...error, plugin: PLUGIN_NAME, message: error.message.replace(`${TAG} `, '') }
}

/** Keeps our error on every page, though Vite loses it on a reload and clears it on each update. */
export class Overlay {
  private readonly send: (payload: HotPayload) => void
  private shown: string | undefined
  private newSockets: Socket[] = []
  /** An error of Vite's own that is on the page now. Ours waits until it is gone. */
  private compileError: OverlayError | undefined

  constructor(
    private readonly server: ViteDevServer,
    needsRefresh: () => void,
  ) {
    const { ws } = server
    const send = ws.send.bind(ws) as (...message: unknown[]) => void
    this.send = send
    ws.send = (...message: unknown[]): void => {
      const payload = message[0] as HotPayload
      if (payload.type === 'error') this.compileError = payload.err
      if (payload.type === 'update' || payload.type === 'full-reload') {
        this.compileError = undefined
        // A page that does not reload keeps what it shows, so only an update is known to have cleared it.
        if (payload.type === 'update') this.shown = undefined
        needsRefresh()
      }
      send(...message)
    }
    ws.on('connection', (socket: Socket) => {
      this.newSockets.push(socket)
      needsRefresh()
    })
  }

  /** If the error still holds, the page that is about to load will raise it again. */
  pageRequested(): void {
    this.compileError = undefined
  }

  show(error: OverlayError | undefined): void {
    const sockets = this.newSockets.splice(0)
    if (this.compileError) return
    const text = error && JSON.stringify({ type: 'error', err: error })
    if (text === this.shown) {
      if (text) for (const socket of sockets) socket.send(text)
    } else if (this.server.ws.clients.size > 0) {
      // With no page open, Vite would keep the error and show it to the next one, mended or not.
      this.send(error ? { type: 'error', err: error } : { type: 'update', updates: [] })
    }
    this.shown = text
  }
}
