// Lints the tree with the real plugins, and checks it with the same config restated as options.
import parser from '@typescript-eslint/parser'
import { Linter } from 'eslint'
import boundaries7 from 'eslint-plugin-boundaries'
import boundaries5 from 'eslint-plugin-boundaries5'
import boundaries6 from 'eslint-plugin-boundaries6'
import importPlugin from 'eslint-plugin-import'
import { vi } from 'vitest'
import { translate } from '../../../src/core/sources/eslint/translate.ts'
import { checkApp } from '../../support/check.js'

export const PLUGINS = { 5: boundaries5, 6: boundaries6, 7: boundaries7 }

const ourNameOf = (id) =>
  translate({ rules: [{ id, name: id, severity: 'error', options: [{}] }], settings: {} }, false).rules[0].name

/** Parsing takes most of a lint's time, and the files never change. */
const parsed = new Map()

/** The set of `rule file:line` that a version reports, or undefined if it rejects the config. */
export function lint(version, app, files, { settings, rules }) {
  const linter = new Linter({ cwd: app.root })
  const withBase = (id, options) => (id.startsWith('import/') ? [{ basePath: app.root, ...options[0] }] : options)
  const config = {
    plugins: { boundaries: PLUGINS[version], import: importPlugin },
    languageOptions: { parser },
    settings: Object.fromEntries(
      Object.entries({ 'root-path': app.root, ...structuredClone(settings) }).map(([key, value]) => [
        `boundaries/${key}`,
        value,
      ]),
    ),
    rules: Object.fromEntries(
      Object.entries(structuredClone(rules)).map(([id, options]) => [id, ['error', ...withBase(id, options)]]),
    ),
  }
  const quiet = ['warn', 'log'].map((method) => vi.spyOn(console, method).mockImplementation(() => {}))
  try {
    return new Set(
      files.flatMap((file) => {
        const text = app.read(file)
        const messages = linter.verify(parsed.get(text) ?? text, config, app.path(file))
        parsed.set(text, linter.getSourceCode())
        if (messages.some(({ ruleId }) => !ruleId)) throw new SyntaxError(messages[0].message)
        return messages.map(({ ruleId, line }) => `${ourNameOf(ruleId)} ${file}:${line}`)
      }),
    )
  } catch (error) {
    if (error instanceof SyntaxError) throw error
    return undefined
  } finally {
    for (const spy of quiet) spy.mockRestore()
  }
}

/** The same set from us. ESLint's zones are not subject to the plugin's settings, so they are checked apart. */
export async function judge(app, files, { settings, rules }) {
  const listed = Object.entries(rules).map(([id, options]) => ({ id, name: id, severity: 'error', options }))
  const translation = translate({ rules: listed, settings, pluginMajor: 6 }, false)
  const optionsOf = (wanted) => Object.assign({}, ...translation.rules.filter(wanted).map(({ options }) => options))
  const groups = [
    [translation.settings, optionsOf(({ name }) => name !== 'zones')],
    [{}, optionsOf(({ name }) => name === 'zones')],
  ].filter(([, options]) => Object.keys(options).length > 0)

  const results = await Promise.all(
    groups.map(([shared, options]) =>
      checkApp(app, { compat: 'eslint', ...shared, ...options }, { roots: files.map(app.path) }),
    ),
  )
  const violations = results.flatMap((result) => result.violations).filter(({ file }) => files.includes(file))
  return new Set(violations.map(({ rule, file, line }) => `${rule} ${file}:${line}`))
}
