// Learns which paths this process asks `import` for. Node resolves those without `fs`.
import nodeModule, { type ResolveHook } from 'node:module'
import { pathToFileURL } from 'node:url'
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads'
import { isAtLeast } from '../shared/text.ts'

export const hookThatTells =
  (port: MessagePort): ResolveHook =>
  (specifier, context, next) => {
    if (/^[./]|^file:/.test(specifier) && context.parentURL?.startsWith('file:'))
      port.postMessage(new URL(specifier, context.parentURL).href)
    return next(specifier, context)
  }

/** Starts the thread of `script`. Gives a function for the URLs that were asked for since it was last called. */
export function listenToImports(script: string): () => string[] {
  const { port1, port2 } = new MessageChannel()
  // Node 26 warns of `register`. In earlier lines `registerHooks` is missing, or at odds with other loaders.
  // Bun claims to be that version, and lacks the function.
  if (isAtLeast(process.versions.node, '26')) {
    const { registerHooks } = nodeModule as { registerHooks?: (hooks: { resolve: ResolveHook }) => void }
    registerHooks?.({ resolve: hookThatTells(port2) })
    // The parent may have gone by the time that this thread runs.
    new Worker(script, { workerData: { parent: process.ppid } }).unref()
  } else nodeModule.register(pathToFileURL(script), { data: port2, transferList: [port2] })

  return () => {
    const urls: string[] = []
    for (let sent; (sent = receiveMessageOnPort(port1));) urls.push(sent.message)
    return urls
  }
}
