/** `take()` gives the milliseconds that the plugin has spent checking since the last call. */
export function observeChecks() {
  let entries = []
  const observer = new PerformanceObserver((list) => entries.push(...list.getEntries()))
  observer.observe({ type: 'measure' })
  return {
    take() {
      const ours = [...entries, ...observer.takeRecords()].filter(({ name }) => name === 'unplugin-boundaries')
      entries = []
      return ours.reduce((sum, { duration }) => sum + duration, 0)
    },
  }
}
