import { existsSync, renameSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, it } from 'vitest'
import { createApp, UI_MAY_NOT_IMPORT_DB, WITH_TYPE } from '../support/app.js'
import { build, BUNDLERS, pluginFor } from '../support/bundlers.js'
import { appDirectedBy, DIRECTING_FILES, editableApp } from '../support/edits.js'
import { watch } from '../support/watchers.js'

const SEED = Number(process.env.SEED ?? 7)
const STEPS = Number(process.env.STEPS ?? 8)

/** A watcher takes up its files a moment after a build ends, and says nothing when it has. */
async function settle(state) {
  await expect.poll(() => state.errors).toBeDefined()
  await sleep(250)
}

const reportOf = (app) => (existsSync(app.path('../report.json')) ? app.json('../report.json') : {})

describe.each(BUNDLERS)('%s in watch mode', (bundler) => {
  it('agrees with a cold build after each of a run of random edits', async () => {
    const { app, options, edit } = editableApp(SEED)
    const plugins = [await pluginFor(bundler, { root: app.root, ...options, report: { json: '../report.json' } })]
    const state = await watch(bundler, app, { plugins })
    const seen = new Set()
    for (let step = 0; step < STEPS; step++) {
      await settle(state)
      const story = edit()
      const { violations } = (await build('rolldown', app, options)).report
      await expect.poll(() => reportOf(app).violations, { message: `step ${step}: ${story}` }).toEqual(violations)
      seen.add(JSON.stringify(violations))
    }
    expect(seen.size).toBeGreaterThan(STEPS / 3)
  })

  it.each(Object.keys(DIRECTING_FILES))('follows an edit of %s', async (name) => {
    const { app, options, edit } = appDirectedBy(name)
    const plugins = [await pluginFor(bundler, { root: app.root, ...options })]
    const state = await watch(bundler, app, { plugins })
    await settle(state)
    expect(state.errors).toBe('')
    edit()
    await expect.poll(() => state.errors).toContain('src/main.ts:1')
  })

  it('follows files that only types reach, the config, and what the config imports', async () => {
    const config = `import { zones } from './zones.mjs'\nexport default { zones }`
    const app = createApp({
      'src/main.ts': `import type { Row } from '@/ui/props'\nexport let row: Row`,
      'src/ui/props.ts': WITH_TYPE,
      'src/db/rows.ts': WITH_TYPE,
      'boundaries.config.ts': config,
      'zones.mjs': `export const zones = ${JSON.stringify(UI_MAY_NOT_IMPORT_DB.zones)}`,
    })
    const state = await watch(bundler, app, { plugins: [await pluginFor(bundler, { root: app.root })] })
    const after = async (change) => {
      await settle(state)
      change()
      return () => state.errors
    }

    await expect
      .poll(await after(() => app.write('src/ui/props.ts', `export type { Row } from '@/db/rows'`)))
      .toContain('src/ui/props.ts:1')
    await expect.poll(await after(() => renameSync(app.path('src/db/rows.ts'), app.path('src/db/old.ts')))).toBe('')
    await expect.poll(await after(() => app.write('src/db/rows.ts', WITH_TYPE))).toContain('src/ui/props.ts:1')
    await expect
      .poll(await after(() => app.write('boundaries.config.ts', 'export default { zones: [')))
      .toContain('Cannot load')
    await expect.poll(await after(() => app.write('boundaries.config.ts', config))).toContain('src/ui/props.ts:1')
    await expect
      .poll(
        await after(() => app.write('zones.mjs', `export const zones = [{ target: './src/db', from: './src/ui' }]`)),
      )
      .toBe('')
  })
})
