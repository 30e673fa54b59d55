#!/usr/bin/env node
import { flushed } from './cli/command.ts'
import { main } from './cli/main.ts'

const exitCode = await main(process.argv.slice(2))
await flushed()
// A watch leaves its watchers running.
process.exit(exitCode)
