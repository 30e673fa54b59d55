import { NODE_KINDS } from '../../core/config/settings.ts'
import { isFile } from '../../core/disk/files.ts'
import { isKnown } from '../../core/elements/classifier.ts'
import { compileGlobs } from '../../core/patterns/glob.ts'
import type { Finding } from '../../core/rules/types.ts'
import { getOrAdd, isRecord, someEntry, toList } from '../../core/shared/collections.ts'
import { BoundariesError } from '../../core/shared/errors.ts'
import { isSource } from '../../core/shared/file-types.ts'
import {
  contains,
  folderOf,
  foldersUpFrom,
  nameOf,
  pathBelow,
  relativePath,
  resolvePath,
} from '../../core/shared/paths.ts'
import { counted } from '../../core/shared/text.ts'
import type { EslintFileRules } from '../../core/sources/eslint/compile.ts'
import { isWrittenIn } from '../../core/sources/eslint/setup.ts'
import type { EslintSource } from '../../core/sources/eslint/source.ts'
import { openCheckout } from '../../standalone/checkout.ts'
import { type Draft, toCode } from './draft.ts'

const someOf = (paths: string[], folder: string): string =>
  `${counted(paths.length, 'file')}, such as ${relativePath(folder, paths.toSorted()[0]!)}`

/** Once they are copied, an installed preset's spare patterns would be taken for the project's own typos. */
function withoutSpares(
  { translation: { settings }, setup }: EslintFileRules,
  paths: string[],
): Record<string, unknown> {
  const isOwn = (option: string, pattern: unknown): boolean => isWrittenIn(setup.configFile, option, String(pattern))
  const isUsed = (glob: string): boolean =>
    paths.map((path) => relativePath(setup.folder, path)).some(compileGlobs([glob], false))
  const { elements, ignore } = settings
  const optional = (each: unknown): unknown =>
    isRecord(each) && !isOwn('elements', each.pattern) ? { ...each, optional: true } : each
  return {
    ...settings,
    ...(Array.isArray(elements) && { elements: elements.map(optional) }),
    ...(Array.isArray(ignore) && { ignore: ignore.filter((glob) => isOwn('ignore', glob) || isUsed(glob)) }),
  }
}

/** A few globs that cover these files and none of the others: whole folders, then endings such as `.test.ts`, then names. */
function globsFor(paths: string[], others: string[], root: string): string[] {
  const endingOf = (path: string): string | undefined => /(?:\.[\w-]+){1,2}$/.exec(nameOf(path).slice(1))?.[0]
  const taken = new Set([...others.flatMap((path) => foldersUpFrom(folderOf(path))), ...foldersUpFrom(root)])
  const endings = new Set(others.flatMap((path) => [endingOf(path), /\.\w+$/.exec(path)?.[0]]))
  const globs = paths.map((path) => {
    const ending = endingOf(path)
    const folder = foldersUpFrom(folderOf(path)).findLast((each) => !taken.has(each))
    if (ending && /^\.(?:test|spec|stories|story|e2e|cy)\./.test(ending) && !endings.has(ending)) return `**/*${ending}`
    return relativePath(root, folder ?? path).replace(/[*?()[\]{}!]/g, '\\$&') + (folder ? '/**' : '')
  })
  return [...new Set(globs)].sort()
}

/** One config holds one set of rules, so it gets those that ESLint applies to the most files. */
export async function draftFromEslint(folder: string, option: string | true): Promise<Draft> {
  const { project, files, check } = await openCheckout({
    options: { config: false, eslint: option, baseline: false },
  })
  const eslint = (project.sources[1] as EslintSource).rules
  const paths = files.filter((path) => isSource(path) && isFile(path))
  await eslint.prepare(paths)
  const pathsByRules = new Map<EslintFileRules | undefined, string[]>()
  for (const path of paths) getOrAdd(pathsByRules, eslint.rulesFor(path), (): string[] => []).push(path)
  const [main, mainPaths] =
    [...pathsByRules].filter(([rules]) => rules?.sets.length).sort(([, a], [, b]) => b.length - a.length)[0] ?? []
  if (!main || !mainPaths)
    throw new BoundariesError(`${eslint.setup.configFile} has no boundary rule for the files in ${folder}.`)

  if (!contains(main.setup.folder, folder)) {
    throw new BoundariesError(
      `The rules are in the packages' own ESLint configs, such as ${main.setup.configFile}. Use \`eslint: true\` here, or run init in a package.`,
    )
  }

  const { rules, rootPath, notices } = main.translation
  // An old plugin's default is no choice of the project's. Written out, it would hide what it lets through.
  const { hasOldForms } = main.translation
  const { dependencyNodes, ...rest } = withoutSpares(main, paths)
  const settings = { ...rest, ...(!hasOldForms && dependencyNodes !== undefined && { dependencyNodes }) }
  const omissions = notices.map(({ message }) => message)
  const hasElementRules = rules.some(({ name }) => name !== 'zones' && name !== 'restrictedImports')
  const root = resolvePath(main.setup.folder, (hasElementRules && rootPath) || '.')
  const options: Record<string, unknown> = {
    ...(root !== folder && { root: relativePath(folder, root) }),
    ...(hasElementRules && settings),
  }
  for (const { id, name, options: ofRule } of rules) {
    if (name in options) omissions.push(`${id}, as another rule already gives "${name}".`)
    else Object.assign(options, ofRule)
  }
  if (options.zones && root !== main.setup.folder)
    options.basePath = resolvePath(main.setup.folder, String(options.basePath ?? '.'))
  if (options.zones && (options.include || options.ignore))
    omissions.push('the zones\' hold on files that "include" or "ignore" leaves out.')

  const others = [...pathsByRules].filter(
    ([each]) => each?.sets.length !== main.sets.length || each.sets.some((set) => !main.sets.includes(set)),
  )
  // An ignored file is no target for the element rules either, so one that they see imported stays in.
  const checked = new Set(mainPaths)
  const allForms = { config: false, eslint: option, baseline: false, dependencyNodes: NODE_KINDS } as const
  const { modules, findings } = await (hasOldForms ? (await openCheckout({ options: allForms })).check : check)({
    isDry: true,
  })
  const placeOf = ({ file, anImport, rule }: Finding): string => `${file.path}:${anImport?.site.offset} ${rule.name}`
  const refused = new Set(findings.map(placeOf))
  const classifiers = main.sets.map(({ classifier }) => classifier)
  const targets = modules.flatMap(({ path, imports }) =>
    checked.has(path!) ? imports.flatMap(({ to }) => to.path ?? []) : [],
  )
  const needed = new Set(targets.filter((path) => classifiers.some(({ describeFile }) => isKnown(describeFile(path)))))
  const unchecked = new Set(
    others.flatMap(([rules, each]) => (rules?.sets.length ? [] : each)).filter((path) => !needed.has(path)),
  )
  const ignores = globsFor(
    [...unchecked].filter((path) => contains(root, path)),
    paths.filter((path) => !unchecked.has(path)),
    root,
  )
  if (ignores.length > 0) options.ignore = [...toList(options.ignore ?? []), ...ignores]
  const differing = others.flatMap(([, each]) => each).filter((path) => !unchecked.has(path))
  if (differing.length > 0)
    omissions.push(
      `the different or switched-off rules of ${someOf(differing, folder)}. What they allow today is in the baseline.`,
    )
  if (main.isVersion7 && someEntry(rules, (key) => key === 'path'))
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
    wasExcused: (finding) => !refused.has(placeOf(finding)),
    body: [
      ...(hasOldForms
        ? ['// Unlike the installed plugin, these rules also judge re-exports, require() and import().']
        : []),
      '// Reads patterns as ESLint does. Without it, dot files and aliased packages are seen too.',
      "compat: 'eslint',",
      ...Object.entries(options).map(([key, value]) => `${key}: ${toCode(portable(value))},`),
    ],
  }
}
