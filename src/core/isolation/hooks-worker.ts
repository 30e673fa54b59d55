// A thread that lives on while the config's own is stuck. Before Node 26 it is the one that Node runs these hooks in.
import type { InitializeHook, ResolveHook } from 'node:module'
import { type MessagePort, workerData } from 'node:worker_threads'
import { hookThatTells } from './import-requests.ts'

let hook: ResolveHook

export const initialize: InitializeHook<MessagePort> = (port) => void (hook = hookThatTells(port))

export const resolve: ResolveHook = (...request) => hook(...request)

const parent: number = workerData?.parent ?? process.ppid
const watchdog = setInterval(() => process.ppid === parent || process.kill(process.pid, 'SIGKILL'), 500)
// Node keeps a thread of its own alive.
if (!workerData?.parent) watchdog.unref()
