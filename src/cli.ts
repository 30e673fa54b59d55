#!/usr/bin/env node
import { flushed, reserveStdout } from './cli/command.ts'
import { main } from './cli/main.ts'

reserveStdout()
const exitCode = await main(process.argv.slice(2))
await flushed()
// A bundler's config may have left a timer or a watcher running.
process.exit(exitCode)
