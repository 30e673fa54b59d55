import type { ESLint, Linter } from 'eslint'
import { PLUGIN_NAME } from './core/shared/plugin-name.ts'
import { ruleFor } from './eslint/rules.ts'
import { version } from '../package.json' with { type: 'json' }

const recommended: Linter.Config = {
  name: `${PLUGIN_NAME}/recommended`,
  rules: { [`${PLUGIN_NAME}/check`]: 'error', [`${PLUGIN_NAME}/warnings`]: 'warn' },
}

/**
 * Marks forbidden imports in the editor, for ESLint and oxlint.
 *
 * @example
 * export default [boundaries.configs.recommended]
 */
const boundaries: ESLint.Plugin & { configs: { recommended: Linter.Config } } = {
  meta: { name: PLUGIN_NAME, version },
  rules: {
    check: ruleFor(true, 'Reports the imports that would fail the build.'),
    warnings: ruleFor(false, 'Reports the imports that the build warns of.'),
  },
  configs: { recommended },
}
recommended.plugins = { [PLUGIN_NAME]: boundaries }

export { boundaries as default, boundaries as 'module.exports' }
