// The files that Next.js starts from. It finds them on disk, whatever `.gitignore` says.
import { readText } from '../core/disk/files.ts'
import { entriesIn, filesBelow } from '../core/disk/walk.ts'
import { SCRIPT_EXTENSIONS } from '../core/shared/file-types.ts'
import { contains, folderOf, foldersUpFrom, pathBelow } from '../core/shared/paths.ts'
import type { Layer } from './layers.ts'
import type { NextApp } from './types.ts'

const SEGMENT_FILES = 'layout|template|default|loading|(?:global-)?(?:error|not-found)|forbidden|unauthorized'
const METADATA_FILES = 'sitemap|robots|manifest|(?:apple-)?icon\\d?|(?:opengraph|twitter)-image\\d?'
const inApp = (names: string): RegExp => new RegExp(`^app/(?:[^_/][^/]*/)*(?:${names})$`)

export type Entry = [path: string, layer: Layer]

/** Gives the files whose names match, from the app's folder or its `src`, and without the ending. */
export function conventionsOf({ folder, pageExtensions }: NextApp): (name: RegExp, endings?: string[]) => string[] {
  const files = [folder, `${folder}/src`].flatMap((top) => {
    const paths = entriesIn(top).flatMap(({ name }) =>
      name === 'app' || name === 'pages' ? [...filesBelow(`${top}/${name}`)] : `${top}/${name}`,
    )
    return paths.map((path) => ({ path, name: pathBelow(top, path)! }))
  })
  const stemsOf = (name: string, endings: string[]): string[] =>
    endings.flatMap((end) => (name.endsWith(`.${end}`) ? name.slice(0, -end.length - 1) : []))
  return (pattern, endings = pageExtensions) =>
    files.flatMap(({ path, name }) => (stemsOf(name, endings).some((stem) => pattern.test(stem)) ? path : []))
}

export const PAGES = /^pages\/(?!api\/)/

const runtimeIn = (path: string): string | undefined =>
  /^export\s+const\s+(?:runtime\b[^=\n]*=|config\b[^;]*?\bruntime\s*:)\s*['"`](?:experimental-)?(edge|nodejs)\b/m.exec(
    readText(path),
  )?.[1]

const onRuntime = (runtime: string | undefined, layer: 'rsc' | 'ssr'): Layer =>
  runtime === 'edge' ? `edge-${layer}` : layer

/** A page takes its runtime from the nearest layout that has one, and the files around it run where it does. */
function inAppRouter(named: ReturnType<typeof conventionsOf>): Entry[] {
  const ofLayouts = new Map(named(inApp('layout')).map((path) => [folderOf(path), runtimeIn(path)]))
  const inherited = (path: string): string | undefined =>
    foldersUpFrom(folderOf(path))
      .map((folder) => ofLayouts.get(folder))
      .find(Boolean)
  const pages = named(inApp('page')).map((path): Entry => [path, onRuntime(runtimeIn(path) ?? inherited(path), 'rsc')])
  const around = named(inApp(SEGMENT_FILES)).flatMap((path) => {
    const layers = pages.filter(([page]) => contains(folderOf(path), page)).map(([, layer]) => layer)
    return [...new Set<Layer>(layers.length > 0 ? layers : ['rsc'])].map((layer): Entry => [path, layer])
  })
  const handlers = named(inApp(`route|${METADATA_FILES}`))
  return [...pages, ...around, ...handlers.map((path): Entry => [path, onRuntime(runtimeIn(path), 'rsc')])]
}

export function entriesOfApp(app: NextApp, resolve: (specifier: string) => string | undefined): Entry[] {
  const named = conventionsOf(app)
  const scripts = SCRIPT_EXTENSIONS.map((ending) => ending.slice(1))
  const all = (paths: (string | undefined)[], layer: Layer): Entry[] =>
    paths.flatMap((path): Entry[] => (path ? [[path, layer]] : []))
  const routes = [
    ...inAppRouter(named),
    ...named(/^pages\//).map((path): Entry => [path, onRuntime(runtimeIn(path), 'ssr')]),
    ...named(/^middleware$/).map((path): Entry => [path, onRuntime(runtimeIn(path) ?? 'edge', 'rsc')]),
  ]
  const hasEdge = routes.some(([, layer]) => layer.startsWith('edge'))
  return [
    ...routes,
    ...all([...named(/^(?:proxy|instrumentation)$/), ...named(/^mdx-components$/, scripts)], 'rsc'),
    ...all(app.namedEntries.server.map(resolve), 'rsc'),
    ...all(hasEdge ? named(/^instrumentation$/) : [], 'edge-rsc'),
    ...all([...named(/^instrumentation-client$/, scripts), ...app.namedEntries.client.map(resolve)], 'client'),
    ...all(named(PAGES), 'pages-client'),
  ]
}
