// Each fixture goes through the real bundlers. All must report its marked lines, and leave the bundle as it was.
import { describe, expect, it } from 'vitest'
import { check } from '../../dist/api.js'
import { createApp, markedIn, placesOf, UI_MAY_NOT_IMPORT_DB } from './app.js'
import { build, BUNDLERS } from './bundlers.js'
import { cliReport } from './cli.js'
import { marksIn } from './lint.js'

export const describeParity = (fixtures) =>
  describe.each(fixtures)('$name', (fixture) => {
    const { files, bundlers = BUNDLERS, options = UI_MAY_NOT_IMPORT_DB, notices = [], chain } = fixture
    const expected = markedIn(files)

    it.each(bundlers)('%s', async (bundler) => {
      const app = createApp(files, fixture)
      const { report, error } = await build(bundler, app, options, fixture)
      expect(report ?? error).toMatchObject({ version: 1 })
      expect(placesOf(report)).toEqual(expected)
      expect(report.notices.map(({ message }) => message)).toEqual(notices.map((text) => expect.stringContaining(text)))
      expect(report.checked.imports).toBeGreaterThan(0)
      expect(error?.message.includes('Forbidden import') ?? false).toBe(expected.length > 0)
      expect(report.violations[0]?.chain).toEqual(chain)

      const plain = await build(bundler, app, undefined, { ...fixture, isWitnessed: true })
      const warned = await build(bundler, app, { ...options, severity: 'warn' }, { ...fixture, isWitnessed: true })
      expect(plain.error ?? warned.error).toBeUndefined()
      expect(warned.output).toEqual(plain.output)
      expect(warned.calls).toEqual(plain.calls)
      expect(plain.calls.length).toBeGreaterThan(2)
    })

    const cliCanResolve = !fixture.otherPlugins && !fixture.needsBuild
    it.each(cliCanResolve ? ['the CLI, check() and the lint rule'] : [])('%s', async () => {
      const app = createApp(files, fixture)
      const alias = Object.entries(fixture.alias ?? { '@': './src' }).map(([name, to]) => [
        name,
        to[0] === '.' ? app.path(to) : to,
      ])
      app.write(
        'webpack.config.cjs',
        `module.exports = ${JSON.stringify({ resolve: { alias: Object.fromEntries(alias), symlinks: !fixture.keepsLinks } })}`,
      )
      app.write('boundaries.config.json', JSON.stringify(options))
      const [report, fromApi] = await Promise.all([cliReport(app), check({ cwd: app.root })])
      expect(placesOf(report)).toEqual(expected)
      expect(fromApi).toEqual(report)
      const linted = Object.keys(files).filter((name) =>
        /^(?!node_modules).*\.(?:[cm]?[jt]sx?|vue|svelte|astro|mdx)$/.test(name),
      )
      const isLinted = (place) => linted.includes(place.replace(/:\d+$/, ''))
      const marks = linted.flatMap((name) => marksIn(app, name).map(({ line }) => `${name}:${line}`))
      expect([...new Set(marks)].sort()).toEqual(expected.filter(isLinted))
    })
  })
