import { AsyncLocalStorage, createHook } from 'node:async_hooks'

/**
 * Notes the timers, processes and sockets that some work starts. A plugin may end those in `onEnd`, which a helper
 * never reaches, and they must not keep the process alive.
 */
export function trackResources() {
  const scope = new AsyncLocalStorage<true>()
  const started: { unref?: () => void }[] = []
  const hook = createHook({
    init: (_id, _type, _trigger, resource) => void (scope.getStore() && started.push(resource)),
  })
  return {
    run: <Result>(work: () => Result): Result => (hook.enable(), scope.run(true, work)),
    stop: () => (hook.disable(), scope.disable()),
    release: () => started.forEach((resource) => resource.unref?.()),
  }
}
