const MARGIN = 16
const MAX_FITTED_SCALE = 1.4
const KEY_STEP = 60
/** A pointer that moves less than this has clicked, not dragged. */
const CLICK_SLACK = 4
const DIRECTIONS: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
}

/** Pans and zooms a stage inside a frame, by pointer, wheel and keyboard. */
export class Viewport {
  private x = 0
  private y = 0
  private scale = 1
  /** Until the user moves it, the drawing follows the size of the frame. */
  private isFitted = true

  constructor(
    private readonly frame: HTMLElement,
    private readonly stage: HTMLElement,
  ) {
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault()
      const { left, top } = frame.getBoundingClientRect()
      this.zoom(2 ** (-event.deltaY / (event.deltaMode === 0 ? 400 : 12)), event.clientX - left, event.clientY - top)
    }
    frame.addEventListener('wheel', onWheel, { passive: false })
    frame.addEventListener('pointerdown', (down) => this.drag(down))
    frame.addEventListener('keydown', (event) => this.press(event))
    frame.addEventListener('focusin', ({ target }) => this.reveal(target as Element))
    new ResizeObserver(() => this.isFitted && this.fit()).observe(frame)
  }

  fit(): void {
    const [width, height] = [this.frame.clientWidth, this.frame.clientHeight]
    const { offsetWidth, offsetHeight } = this.stage
    this.scale = Math.min(MAX_FITTED_SCALE, (width - 2 * MARGIN) / offsetWidth, (height - 2 * MARGIN) / offsetHeight)
    this.moveTo((width - offsetWidth * this.scale) / 2, (height - offsetHeight * this.scale) / 2)
    this.isFitted = true
  }

  zoom(factor: number, x = this.frame.clientWidth / 2, y = this.frame.clientHeight / 2): void {
    const change = Math.min(Math.max(this.scale * factor, 0.02), 6) / this.scale
    this.scale *= change
    this.moveTo(x - (x - this.x) * change, y - (y - this.y) * change)
  }

  private moveTo(x: number, y: number): void {
    Object.assign(this, { x, y, isFitted: false })
    this.stage.style.transform = `translate(${x}px, ${y}px) scale(${this.scale})`
  }

  private drag(down: PointerEvent): void {
    const [x, y] = [this.x - down.clientX, this.y - down.clientY]
    const ended = new AbortController()
    const move = ({ clientX, clientY, pointerId }: PointerEvent): void => {
      if (
        Math.hypot(clientX - down.clientX, clientY - down.clientY) < CLICK_SLACK &&
        !this.frame.hasPointerCapture(pointerId)
      )
        return
      // The click that ends a drag then goes to the frame, and opens nothing.
      this.frame.setPointerCapture(pointerId)
      this.moveTo(x + clientX, y + clientY)
    }
    addEventListener('pointermove', move, ended)
    for (const type of ['pointerup', 'pointercancel']) addEventListener(type, () => ended.abort(), ended)
  }

  private press({ key, target, ctrlKey, metaKey, altKey }: KeyboardEvent): void {
    if (ctrlKey || metaKey || altKey) return
    const direction = !(target as Element).closest('table') && DIRECTIONS[key]
    if (direction) this.moveTo(this.x + direction[0] * KEY_STEP, this.y + direction[1] * KEY_STEP)
    else if (key === '0') this.fit()
    else if (/^[+=-]$/.test(key)) this.zoom(key === '-' ? 0.8 : 1.25)
  }

  private reveal(element: Element): void {
    const [inner, outer] = [element.getBoundingClientRect(), this.frame.getBoundingClientRect()]
    const isOutside =
      inner.right < outer.left || inner.left > outer.right || inner.bottom < outer.top || inner.top > outer.bottom
    if (isOutside)
      this.moveTo(this.x + outer.left + outer.width / 2 - inner.left, this.y + outer.top + outer.height / 2 - inner.top)
  }
}
