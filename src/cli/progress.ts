const SILENT_MS = 400
const REDRAW_MS = 100
const CLEAR_LINE = '\r\u001B[K'

/** A status line on a terminal. A quick run shows none. */
class Progress {
  private nextDraw = SILENT_MS
  private timer: NodeJS.Timeout | undefined
  private isShown = false

  /** Takes a function, since it is called for every file and seldom drawn. */
  update(text: () => string): void {
    if (!process.stderr.isTTY) return
    clearTimeout(this.timer)
    const wait = this.nextDraw - performance.now()
    if (wait > 0) {
      this.timer = setTimeout(() => this.update(text), wait).unref()
      return
    }
    this.nextDraw = performance.now() + REDRAW_MS
    this.isShown = true
    process.stderr.write(`${CLEAR_LINE}${text()}…`)
  }

  end(): void {
    clearTimeout(this.timer)
    if (this.isShown) process.stderr.write(CLEAR_LINE)
    this.isShown = false
  }
}

export const progress = new Progress()
