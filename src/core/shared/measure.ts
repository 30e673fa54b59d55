const NAME = 'unplugin-boundaries'

/** Puts the work on Node's performance timeline, where a profiler or a `PerformanceObserver` sees it. */
export async function measured<Result>(work: () => Promise<Result>): Promise<Result> {
  const start = performance.now()
  try {
    return await work()
  } finally {
    performance.measure(NAME, { start })
    // A dev server would otherwise collect them for ever.
    performance.clearMeasures(NAME)
  }
}
