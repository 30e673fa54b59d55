#!/usr/bin/env node
import { main } from './cli/main.ts'

// A reader such as `head` may close the pipe before the report ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error
})

const exitCode = await main(process.argv.slice(2))
// A bundler's config may have left a timer or a watcher running.
process.stdout.write('', () => process.stderr.write('', () => process.exit(exitCode)))
