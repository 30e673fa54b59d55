import { chmodSync, existsSync, readFileSync } from 'node:fs'
import { onTestFinished, vi } from 'vitest'

/** Makes dev servers open a script that is named as VS Code is. Returns a function that gives the script's arguments. */
export function standInEditor(app) {
  const [script, log] = [app.path('editor/code'), app.path('editor/opened')]
  app.write('editor/code', `#!/bin/sh\necho "$@" > '${log}'\n`)
  chmodSync(script, 0o755)
  vi.stubEnv('LAUNCH_EDITOR', script)
  onTestFinished(() => vi.unstubAllEnvs())
  return () => existsSync(log) && readFileSync(log, 'utf8').trim()
}
