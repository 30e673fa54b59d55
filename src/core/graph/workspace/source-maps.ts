import { isFile, readText } from '../../disk/files.ts'
import { readJson, refuseHugeFile } from '../../disk/json.ts'
import { isRecord } from '../../shared/collections.ts'
import { contains, folderOf, isInPackage, resolvePath } from '../../shared/paths.ts'
import { withoutQuery } from '../../shared/specifiers.ts'

const MAP_COMMENT = /[/*]# sourceMappingURL=([^\s*]+)\s*(?:\*\/\s*)?$/

function mapOf(built: string): { map: unknown; folder: string } | undefined {
  const beside = `${built}.map`
  if (isFile(beside)) return { map: readJson(beside), folder: folderOf(built) }
  if (!isFile(built)) return undefined
  refuseHugeFile(built)
  const text = readText(built)
  const address = MAP_COMMENT.exec(text.slice(Math.max(text.lastIndexOf('# sourceMappingURL=') - 1, 0)))?.[1]
  const inline = address && /^data:[^,]*base64,(.*)/.exec(address)?.[1]
  if (inline) return { map: JSON.parse(Buffer.from(inline, 'base64').toString()), folder: folderOf(built) }
  const path = address && resolvePath(folderOf(built), decodeURIComponent(address))
  return path && isFile(path) ? { map: readJson(path), folder: folderOf(path) } : undefined
}

/** The files of the package that a built file's source map or declaration map lists, in its order. */
export function mappedSourcesOf(built: string, packageFolder: string): string[] {
  try {
    const { map, folder = '' } = mapOf(built) ?? {}
    if (!isRecord(map) || !Array.isArray(map.sources)) return []
    const base = resolvePath(folder, typeof map.sourceRoot === 'string' ? map.sourceRoot : '.')
    const paths = map.sources.flatMap((source: unknown) => {
      if (typeof source !== 'string') return []
      // webpack names its sources from the package's folder, behind a scheme of its own.
      const [scheme] = /^webpack:\/\/.*?\/(?=\.\/)/.exec(source) ?? []
      return resolvePath(
        scheme ? packageFolder : base,
        withoutQuery(source.slice(scheme?.length).replace(/^file:\/\//, '')),
      )
    })
    return [...new Set(paths)].filter(
      (path) => path !== built && contains(packageFolder, path) && !isInPackage(path) && isFile(path),
    )
  } catch {
    // A damaged map tells nothing, and the other ways to the source remain.
    return []
  }
}
