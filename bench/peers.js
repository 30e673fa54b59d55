// The tools that check an app without building it, each given the same rules.
import { execSync } from 'node:child_process'
import { existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { LAYERS, OPTIONS } from './generate.js'

const FOLDER = join(import.meta.dirname, 'peers')
const MODULES = join(FOLDER, 'node_modules')

export const CHECK_ARGS = [join(import.meta.dirname, '../dist/cli.js'), 'check', '--format', 'json']

export const QUIET_ENV = {
  DO_NOT_TRACK: '1',
  NX_DAEMON: 'false',
  NX_NO_CLOUD: 'true',
  FALLOW_TELEMETRY: 'off',
  FALLOW_TELEMETRY_DISABLED: '1',
  FALLOW_UPDATE_CHECK: 'off',
  NO_UPDATE_NOTIFIER: '1',
}

export function installPeers() {
  if (!existsSync(join(MODULES, 'rev-dep')))
    execSync('npm install --ignore-scripts --no-package-lock --no-audit --no-fund', { cwd: FOLDER, stdio: 'inherit' })
}

export function configurePeers(root) {
  // A dev server may have left its cache there.
  rmSync(join(root, 'node_modules'), { recursive: true, force: true })
  symlinkSync(MODULES, join(root, 'node_modules'), 'junction')
  const write = (name, value) =>
    writeFileSync(join(root, name), typeof value === 'string' ? value : JSON.stringify(value))
  write('.fallowrc.json', {
    entry: ['src/main.ts'],
    boundaries: {
      zones: LAYERS.map((name) => ({ name, patterns: [`src/${name}/**`] })),
      rules: LAYERS.map((from, index) => ({ from, allow: LAYERS.slice(index + 1) })),
    },
  })
  const moduleBoundaries = LAYERS.slice(1).map((name, index) => ({
    name,
    pattern: `src/${name}/**`,
    deny: LAYERS.slice(0, index + 1).map((above) => `src/${above}/**`),
  }))
  write('rev-dep.config.json', { configVersion: '1.0', rules: [{ path: '.', moduleBoundaries }] })
  write('.dependency-cruiser.json', {
    forbidden: LAYERS.slice(1).map((name, index) => ({
      name,
      from: { path: `^src/${name}/` },
      to: { path: `^src/(${LAYERS.slice(0, index + 1).join('|')})/` },
    })),
    options: { tsPreCompilationDeps: true, tsConfig: { fileName: 'tsconfig.json' }, skipAnalysisNotInRules: true },
  })
  const settings = { 'boundaries/elements': OPTIONS.elements, 'import/resolver': { typescript: {} } }
  write(
    'eslint.config.js',
    `import parser from '@typescript-eslint/parser'
import boundaries from 'eslint-plugin-boundaries'
export default [{ files: ['**/*.{ts,tsx}'], languageOptions: { parser }, plugins: { boundaries }, settings: ${JSON.stringify(settings)},
  rules: { 'boundaries/dependencies': ['error', ${JSON.stringify(OPTIONS.dependencies)}] } }]`,
  )
  const lintConfig = (more) => `import parser from '@typescript-eslint/parser'
import ours from '${new URL('../dist/eslint.js', import.meta.url)}'
export default [{ files: ['**/*.{ts,tsx}'], languageOptions: { parser } }, ${more}]`
  write('.gitignore', 'dist\nnode_modules\n/*.js\n')
  write('lint-ours.js', lintConfig('ours.configs.recommended'))
  write('lint-nothing.js', lintConfig(''))
}

const versionOf = (name) => `${name} ${JSON.parse(readFileSync(join(MODULES, name, 'package.json'), 'utf8')).version}`

/** `count` reads the number of violations from a tool's JSON output. */
export const checkers = () => [
  {
    name: 'boundaries check',
    args: CHECK_ARGS,
    count: (out) => out.violations.length,
  },
  {
    name: versionOf('rev-dep'),
    target: 1.5,
    args: [join(MODULES, 'rev-dep/bin.js'), 'config', 'run', '--format', 'json'],
    count: (out) => out.rules[0].checks.moduleBoundaries.issues.length,
  },
  {
    name: versionOf('fallow'),
    target: 1,
    args: [join(MODULES, 'fallow/bin/fallow'), 'dead-code', '--boundary-violations', '--no-cache', '--format', 'json'],
    count: (out) => out.boundary_violations.length,
  },
  {
    name: versionOf('dependency-cruiser'),
    args: [join(MODULES, '.bin/depcruise'), 'src', '--output-type', 'json'],
    count: (out) => out.summary.violations.length,
  },
]

const linter = (name, config) => ({
  name,
  args: [join(MODULES, 'eslint/bin/eslint.js'), 'src', '-c', config, '-f', 'json', '-o', 'dist/eslint.json'],
  outputFile: 'dist/eslint.json',
  count: (out) => out.flatMap(({ messages }) => messages).length,
})

export const linters = () => [
  linter('ESLint with our rule', 'lint-ours.js'),
  linter(versionOf('eslint-plugin-boundaries'), 'eslint.config.js'),
  { ...linter('ESLint with no rule', 'lint-nothing.js'), count: () => undefined },
]
