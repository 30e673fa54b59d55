// Each of Vitest's `test.projects` is a server of its own, which does not inherit the root's plugins.
import type { Plugin, ResolvedConfig } from 'vite'
import { findIn, isFile, readText } from '../../core/disk/files.ts'
import { tinyglobby } from '../../core/disk/libraries.ts'
import { entriesIn } from '../../core/disk/walk.ts'
import { isRecord, toList } from '../../core/shared/collections.ts'
import { relativePath, resolvePath } from '../../core/shared/paths.ts'
import { PLUGIN_NAME } from '../../core/shared/plugin-name.ts'

function projectsOf(config: object): unknown[] {
  const { projects, workspace } = (config as { test?: Record<string, unknown> }).test ?? {}
  return toList(projects ?? workspace ?? [])
}

const isInline = (project: unknown): project is { plugins?: unknown[] } =>
  isRecord(project) && !(project instanceof Promise)

export function joinInlineProjects(config: object, plugin: Plugin): void {
  for (const project of projectsOf(config).filter(isInline)) project.plugins = [...(project.plugins ?? []), plugin]
}

/** The other projects, unless their own config has the plugin. */
export function uncheckedProjects(config: ResolvedConfig): string[] {
  const projects = projectsOf(config)
  const globs = projects.filter((project) => typeof project === 'string')
  const paths =
    globs.length > 0
      ? tinyglobby().globSync(globs, { cwd: config.root, onlyFiles: false, expandDirectories: false, absolute: true })
      : []
  const lacksPlugin = (path: string): boolean => {
    const names = entriesIn(path)
      .map(({ name }) => name)
      .filter((name) => /^vite(?:st)?\.config\./.test(name))
    const file = isFile(path) ? path : findIn([path], names.sort().reverse())
    return !file || !readText(file).includes(PLUGIN_NAME)
  }
  return [
    ...paths
      .filter((path) => (!isFile(path) || /vite(?:st)?\.[^/]*$/.test(path)) && lacksPlugin(path))
      .map((path) => relativePath(config.root, resolvePath('/', path)) || '.'),
    ...projects.flatMap((project, index) =>
      typeof project === 'string' || isInline(project) ? [] : `test.projects[${index}]`,
    ),
  ]
}
