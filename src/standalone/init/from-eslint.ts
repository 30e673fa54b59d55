import { readText } from '../../core/disk/files.ts'
import type { EslintFileRules } from '../../core/eslint-config/eslint-rules.ts'
import { getOrAdd, isRecord } from '../../core/shared/collections.ts'
import { BoundariesError } from '../../core/shared/errors.ts'
import { isSource } from '../../core/shared/file-types.ts'
import { pathBelow, relativePath, resolvePath } from '../../core/shared/paths.ts'
import { counted } from '../../core/shared/text.ts'
import { openWorkspace } from '../workspace.ts'
import { toCode, type Draft } from './draft.ts'

const someOf = (paths: string[], folder: string): string =>
  `${counted(paths.length, 'file')}, such as ${relativePath(folder, paths.toSorted()[0]!)}`

/** One config holds one set of rules, so it gets those that ESLint applies to the most files. */
export async function draftFromEslint(folder: string, option: string | true): Promise<Draft> {
  const { project, files } = await openWorkspace({ options: { config: false, eslint: option, baseline: false } })
  const eslint = project.eslint!
  const paths = files.filter(isSource)
  await eslint.prepare(paths)
  const pathsByRules = new Map<EslintFileRules | undefined, string[]>()
  for (const path of paths) getOrAdd(pathsByRules, eslint.rulesFor(path), (): string[] => []).push(path)
  const [main, mainPaths] =
    [...pathsByRules].filter(([rules]) => rules?.sets.length).sort(([, a], [, b]) => b.length - a.length)[0] ?? []
  if (!main || !mainPaths)
    throw new BoundariesError(`${eslint.setup.configFile} has no boundary rule for the files in ${folder}.`)

  const { settings, rules, rootPath, notices } = main.translation
  const omissions = notices.map(({ message }) => message)
  const hasElementRules = rules.some(({ name }) => name !== 'zones')
  const root = resolvePath(eslint.setup.folder, (hasElementRules && rootPath) || '.')
  const options: Record<string, unknown> = {
    ...(root !== folder && { root: relativePath(folder, root) }),
    ...(hasElementRules && settings),
  }
  for (const { id, name, options: ofRule } of rules) {
    if (name in options) omissions.push(`${id}, as another rule already gives "${name}".`)
    else Object.assign(options, ofRule)
  }
  if (options.zones && root !== eslint.setup.folder)
    options.basePath = resolvePath(eslint.setup.folder, String(options.basePath ?? '.'))
  if (options.zones && (options.include || options.ignore))
    omissions.push('the zones\' hold on files that "include" or "ignore" leaves out.')

  const others = [...pathsByRules].filter(
    ([each]) => each?.sets.length !== main.sets.length || each.sets.some((set) => !main.sets.includes(set)),
  )
  const differing = others.flatMap(([, each]) => each)
  if (differing.length > 0)
    omissions.push(
      `the different or switched-off rules of ${someOf(differing, folder)}. "ignore" can leave such files out.`,
    )
  const disabling = mainPaths.filter((path) =>
    /eslint-disable\S*[ \t]*(?:$|\*\/|--|.*(?:boundaries\/|no-restricted-paths))/m.test(readText(path)),
  )
  if (disabling.length > 0)
    omissions.push(`the eslint-disable comments in ${someOf(disabling, folder)}. Use // boundaries-ignore.`)
  if (main.isVersion7 && /"path":/.test(JSON.stringify(rules)))
    omissions.push('version 7\'s meaning of "path" in flat selectors. Write "elementPath" for it.')

  // The config must work in any checkout.
  const portable = (value: unknown): unknown => {
    if (typeof value === 'string')
      return value === root ? '.' : value.startsWith(`${root}/`) ? `./${pathBelow(root, value)}` : value
    if (Array.isArray(value)) return value.map(portable)
    return isRecord(value)
      ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, portable(item)]))
      : value
  }
  return {
    omissions,
    body: [
      "// Gives ESLint's verdicts. Without it, dot files and aliased packages are seen too.",
      "compat: 'eslint',",
      ...Object.entries(options).map(([key, value]) => `${key}: ${toCode(portable(value))},`),
    ],
  }
}
