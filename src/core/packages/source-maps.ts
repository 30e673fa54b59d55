import type { EncodedSourceMap, SectionedSourceMap } from '@jridgewell/trace-mapping'
import { isFile, readText } from '../disk/files.ts'
import { refuseHugeFile } from '../disk/json.ts'
import { traceMapping } from '../shared/libraries.ts'
import { contains, folderOf, isInPackage, resolvePath } from '../shared/paths.ts'
import { withoutQuery } from '../shared/specifiers.ts'
import { decoded, textInDataUrl } from '../shared/text.ts'

const MAP_COMMENT = /[/*][#@] ?sourceMappingURL=([^\s*'"`]+)\s*(?:\*\/|$)/gm

function textOf(path: string): string {
  refuseHugeFile(path)
  return isFile(path) ? readText(path) : ''
}

/** An address in a map is a URL, which not every tool escapes. */
export function pathsAt(address: string, folder: string): string[] {
  const path = withoutQuery(address)
    .replaceAll('\\', '/')
    .replace(/^file:\/\/(?:localhost)?(?:\/(?=[a-z](?::|%3a)))?/i, '')
  return [path, decoded(path)].map((each) => resolvePath(folder, each))
}

const fileAt = (address: string, folder: string): string | undefined => pathsAt(address, folder).find(isFile)

function mapOf(built: string): { text: string; folder: string } | undefined {
  const address = isFile(`${built}.map`) ? undefined : [...textOf(built).matchAll(MAP_COMMENT)].at(-1)?.[1]
  const text = textInDataUrl(address ?? '')
  if (text) return { text, folder: folderOf(built) }
  const path = address ? fileAt(address, folderOf(built)) : `${built}.map`
  return path ? { text: textOf(path), folder: folderOf(path) } : undefined
}

function sourcesIn(text: string): string[] {
  // A map may start with a line that keeps a browser from running it.
  const map = JSON.parse(text.replace(/^\)\]\}.*/, '')) as SectionedSourceMap | EncodedSourceMap
  return new (traceMapping().FlattenMap)('sections' in map ? map : { ...map, mappings: '' }).resolvedSources
}

/** The files of the package that a built file's source map or declaration map lists, in its order. */
export function mappedSourcesOf(built: string, packageFolder: string): string[] {
  try {
    const { text, folder = '' } = mapOf(built) ?? {}
    const paths = (text ? sourcesIn(text) : []).flatMap((source) => {
      // A bundler names its sources from the package's folder, behind a scheme and a name of its own.
      const named = /^(?!file:)[a-z-]{2,}:\/\/(?:@[^/]+\/)?[^/]*\/(.*)/.exec(source)?.[1]
      return (named ? fileAt(named, packageFolder) : fileAt(source, folder)) ?? []
    })
    return [...new Set(paths)].filter((path) => path !== built && contains(packageFolder, path) && !isInPackage(path))
  } catch {
    // A damaged map tells nothing, and the other ways to the source remain.
    return []
  }
}
