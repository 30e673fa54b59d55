import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { REPOSITORY } from './app.js'

/** Resolves to `{ status, stdout, stderr, output }`, whatever the status. */
export const run = (command, args, { env, ...options } = {}) =>
  new Promise((resolve) => {
    execFile(command, args, { maxBuffer: 1e8, env: { ...process.env, ...env }, ...options }, (error, stdout, stderr) =>
      resolve({ status: error ? error.code : 0, stdout, stderr, output: stdout + stderr }),
    )
  })

export const node = (script, args, options) => run(process.execPath, [join(REPOSITORY, script), ...args], options)

export const cli = (app, args, options) =>
  node('dist/cli.js', args.split(' ').filter(Boolean), { cwd: app.root, ...options })

export async function cliReport(app, args = '', options) {
  const { stdout, stderr } = await cli(app, `check --format json ${args}`, options)
  if (!stdout) throw new Error(stderr)
  return JSON.parse(stdout)
}
