#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8'
import { flushed, reserveStdout } from './cli/command.ts'
import { main } from './cli/main.ts'

// A reader such as `head` may close the pipe before the report ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error
})

// A check is over before V8's inlining pays for the time that it takes to compile.
setFlagsFromString('--no-turbo-inlining')

reserveStdout()
const exitCode = await main(process.argv.slice(2))
await flushed()
// A bundler's config may have left a timer or a watcher running.
process.exit(exitCode)
