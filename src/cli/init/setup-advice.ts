// The lines that a project needs, by the tools that it has.
import { manifestIn } from '../../core/packages/names.ts'
import { entriesIn } from '../../core/disk/walk.ts'
import { findEslintConfig } from '../../core/sources/eslint/setup.ts'
import { nameOf } from '../../core/shared/paths.ts'
import { configNamesOf } from '../../standalone/config-files.ts'

/** Frameworks come first, since they bring bundlers of their own. */
const TOOLS = ['next', 'nuxt', 'vite', 'rspack', 'webpack', 'rolldown', 'rollup', 'esbuild'] as const
type Tool = (typeof TOOLS)[number]

function toolIn(folder: string): { tool: Tool; file?: string } | undefined {
  const names = entriesIn(folder).map(({ name }) => name)
  const configOf = (tool: Tool): string | undefined =>
    configNamesOf(tool).find((name) => names.includes(name)) ??
    names.find((name) => new RegExp(`^(?:electron\\.)?${tool}\\..*\\.[cm]?[jt]s$`).test(name))
  const { dependencies, devDependencies } = manifestIn(folder) ?? {}
  const declared = Object.keys({ ...(dependencies as object), ...(devDependencies as object) })
  const tool =
    TOOLS.find(configOf) ?? TOOLS.find((each) => declared.includes(each === 'rspack' ? '@rspack/core' : each))
  return tool && { tool, file: configOf(tool) }
}

function linesFor(tool: Tool, file = ''): string[] {
  const entry = `'unplugin-boundaries/${tool}'`
  if (tool === 'nuxt') return [`modules: [${entry}]`]
  const isCommonJs = /\.cjs$|^(?:webpack|next)\..*\.js$/.test(file)
  const name = tool === 'next' ? '{ withBoundaries }' : 'boundaries'
  const use =
    tool === 'next'
      ? `${isCommonJs ? 'module.exports =' : 'export default'} withBoundaries(nextConfig)`
      : 'plugins: [boundaries()]'
  return [isCommonJs ? `const ${name} = require(${entry})` : `import ${name} from ${entry}`, use]
}

const block = (place: string, lines: string[]): string =>
  `Add to ${place}:\n\n${lines.map((line) => `  ${line}`).join('\n')}`

export function setupAdvice(folder: string): string {
  const { tool, file } = toolIn(folder) ?? {}
  const forBuild = tool
    ? block(file ?? `your ${tool} config`, linesFor(tool, file))
    : `No bundler was found here. Run \`npx boundaries check\` in CI, or add the entry for your tool: ${TOOLS.join(', ')}.`
  const eslintConfig = findEslintConfig(folder)
  if (!eslintConfig) return forBuild
  const place = nameOf(eslintConfig).startsWith('eslint.config') ? nameOf(eslintConfig) : 'a flat ESLint config'
  const lines = [
    "import boundariesRule from 'unplugin-boundaries/eslint'",
    'export default [boundariesRule.configs.recommended]',
  ]
  return `${forBuild}\n\n${block(`${place}, for marks in the editor`, lines)}`
}
