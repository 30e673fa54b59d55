// The lines that a project needs, by the tools that it has.
import { readText } from '../../core/disk/files.ts'
import { entriesIn } from '../../core/disk/walk.ts'
import { manifestIn } from '../../core/packages/names.ts'
import { runsOf } from '../../core/packages/scripts.ts'
import { groupBy } from '../../core/shared/collections.ts'
import { attempt } from '../../core/shared/errors.ts'
import { nameOf, relativePath } from '../../core/shared/paths.ts'
import { printable } from '../../core/shared/text.ts'
import { findEslintConfig } from '../../core/sources/eslint/setup.ts'
import { configNamesOf, findConfigFiles } from '../../standalone/config-files.ts'

/** Frameworks come first, since they bring bundlers of their own. */
const TOOLS = ['next', 'nuxt', 'vite', 'rspack', 'webpack', 'rolldown', 'rollup', 'esbuild'] as const
type Tool = (typeof TOOLS)[number]

/** The tools that the project builds with, each with the paths of its configs. A Vite config may be for tests alone. */
function toolsIn(folder: string): [Tool, string[]][] {
  const names = entriesIn(folder).map(({ name }) => name)
  const known = findConfigFiles(folder)
  function configsOf(tool: Tool): string[] {
    const paths = known.filter(({ bundler }) => bundler === tool).map(({ path }) => path)
    const name =
      configNamesOf(tool).find((each) => names.includes(each)) ??
      names.find((each) => new RegExp(`^(?:electron\\.)?${tool}\\..*\\.[cm]?[jt]s$`).test(each))
    return paths.length > 0 || !name ? paths : [`${folder}/${name}`]
  }
  const configured = TOOLS.filter((tool) => configsOf(tool).length > 0)
  const inScripts = runsOf(TOOLS, folder).flatMap((run) => configured.filter((tool) => tool === run.tool))
  const { dependencies, devDependencies } = manifestIn(folder) ?? {}
  const declared = Object.keys({ ...(dependencies as object), ...(devDependencies as object) })
  const likeliest = configured[0] ?? TOOLS.find((each) => declared.includes(each === 'rspack' ? '@rspack/core' : each))
  return [...new Set([...inScripts, ...(likeliest ? [likeliest] : [])])].map((tool) => [tool, configsOf(tool)])
}

function linesFor(tool: Tool, isCommonJs: boolean): string[] {
  const entry = `'unplugin-boundaries/${tool}'`
  if (tool === 'nuxt') return [`modules: [${entry}]`]
  const name = tool === 'next' ? '{ withBoundaries }' : 'boundaries'
  const use =
    tool === 'next'
      ? `${isCommonJs ? 'module.exports =' : 'export default'} withBoundaries(nextConfig)`
      : 'plugins: [boundaries()]'
  return [isCommonJs ? `const ${name} = require(${entry})` : `import ${name} from ${entry}`, use]
}

const block = (place: string, lines: string[]): string =>
  `Add to ${place}:\n\n${lines.map((line) => `  ${line}`).join('\n')}`

function blocksFor(tool: Tool, paths: string[], folder: string): string[] {
  if (paths.length === 0) return [block(`your ${tool} config`, linesFor(tool, false))]
  const byForm = groupBy(paths, (path) => /\bmodule\.exports\b/.test(attempt(() => readText(path)) ?? ''))
  return [...byForm].map(([isCommonJs, alike]) =>
    block(printable(alike.map((path) => relativePath(folder, path)).join(', ')), linesFor(tool, isCommonJs)),
  )
}

export function setupAdvice(folder: string): string {
  const forBuild =
    toolsIn(folder)
      .flatMap(([tool, paths]) => blocksFor(tool, paths, folder))
      .join('\n\n') ||
    `No bundler was found here. Run \`npx boundaries check\` in CI, or add the entry for your tool: ${TOOLS.join(', ')}.`
  const eslintConfig = findEslintConfig(folder)
  if (!eslintConfig) return forBuild
  const place = nameOf(eslintConfig).startsWith('eslint.config') ? nameOf(eslintConfig) : 'a flat ESLint config'
  const lines = [
    "import boundariesRule from 'unplugin-boundaries/eslint'",
    'export default [boundariesRule.configs.recommended]',
  ]
  return `${forBuild}\n\n${block(`${place}, for marks in the editor`, lines)}`
}
