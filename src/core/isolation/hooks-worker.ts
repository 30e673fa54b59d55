// Node runs these hooks in a thread, which lives on while the config's own thread is stuck.
import type { InitializeHook, ResolveHook } from 'node:module'
import type { MessagePort } from 'node:worker_threads'

let requests: MessagePort

export const initialize: InitializeHook<MessagePort> = (port) => {
  requests = port
  const { ppid } = process
  setInterval(() => process.ppid === ppid || process.kill(process.pid, 'SIGKILL'), 500).unref()
}

export const resolve: ResolveHook = (specifier, context, next) => {
  if (/^[./]|^file:/.test(specifier) && context.parentURL?.startsWith('file:'))
    requests.postMessage(new URL(specifier, context.parentURL).href)
  return next(specifier, context)
}
