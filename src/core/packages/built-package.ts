// Finds the source file behind a built one. docs/monorepos.md lists the ways.
import { isFile, repositoryAbove, statOf } from '../disk/files.ts'
import { createIgnoreTest } from '../disk/gitignore.ts'
import { pathOptionsIn } from '../disk/tsconfig.ts'
import { entriesIn } from '../disk/walk.ts'
import { closureOf, memoize } from '../shared/collections.ts'
import { isDeclaration, SCRIPT_EXTENSIONS } from '../shared/file-types.ts'
import { contains, folderOf, foldersUpFrom, pathBelow } from '../shared/paths.ts'
import { declaredSourceOf, entryPathsOf } from './manifest.ts'
import { manifestIn } from './names.ts'
import { mappedSourcesOf } from './source-maps.ts'

const BUILT_ENDING = /(?:\.d\.[cm]?ts|(?:\.(?:esm?|cjs|umd|min|module))*\.[cm]?jsx?)$/
/** A folder for one format of the output, which the source does not have. */
const FORMAT_FOLDER = /^(?:esm?|cjs|mjs|umd|lib|src|types|dts|module|commonjs|es\d+|esnext)\//

/** The file that `path` was compiled from, if its folder were the source's. */
function sourceAt(path: string): string | undefined {
  const stem = path.replace(BUILT_ENDING, '')
  const endings = [...SCRIPT_EXTENSIONS, '.vue', '.svelte']
  const names = stem === path ? [path, path.replace(/\.css$/, '.scss'), path.replace(/\.css$/, '.less')] : []
  return [...names, ...[stem, `${stem}/index`].flatMap((each) => endings.map((ending) => each + ending)), stem].find(
    isFile,
  )
}

export class BuiltPackage {
  readonly manifest: Record<string, unknown>
  readonly sourceOf = memoize((built: string) => this.findSource(built))
  readonly mappedSourcesOf = memoize((built: string) => mappedSourcesOf(built, this.folder))
  private readonly isIgnored: ReturnType<typeof createIgnoreTest>
  private outputs: { outDir: string; rootDirs: string[] }[] | undefined

  constructor(
    readonly folder: string,
    /** The files that a file imports at run time. */
    private readonly importedBy: (path: string) => string[],
  ) {
    this.manifest = manifestIn(folder) ?? {}
    this.isIgnored = createIgnoreTest(repositoryAbove(folder) ?? '/')
  }

  /** Whether the package is entered through built files, so that its own build and not the app's resolves its source. */
  hasBuildStep(): boolean {
    return entryPathsOf(this.folder, this.manifest).some(this.sourceOf)
  }

  /** Whether the file is plainly output, even if its source cannot be found. */
  isOutput(path: string): boolean {
    return (
      this.belowOutputFolder(path) !== undefined || this.tsconfigOutputs().some(({ outDir }) => contains(outDir, path))
    )
  }

  private findSource(built: string): string | undefined {
    if (/\.[cm]?tsx?$/.test(built) && !isDeclaration(built)) return undefined
    const declared = declaredSourceOf(built, this.folder, this.manifest)
    if (declared === built) return undefined
    const candidates = [declared && isFile(declared) ? declared : undefined, ...this.mirrorsOf(built).map(sourceAt)]
    const named = candidates.find((path) => path && path !== built)
    const mapped = this.mappedSourcesOf(built)
    if (mapped.length === 0) return named
    // An entry that only re-exports leaves no code, and so is missing from its own map.
    if (named && (mapped.includes(named) || this.sourcesBehind(named).has(mapped.at(-1)!))) return named
    return mapped.length === 1 ? mapped[0] : this.entryAmong(mapped)
  }

  /** In a bundle's map, the source that leads to the most others. A bundler lists it last. */
  private entryAmong(sources: string[]): string {
    const reached = new Set<string>()
    let entry = { path: sources.at(-1)!, count: 0 }
    for (const path of sources.toReversed()) {
      if (reached.has(path)) continue
      const behind = this.sourcesBehind(path)
      for (const each of behind) reached.add(each)
      if (behind.size > entry.count) entry = { path, count: behind.size }
    }
    return entry.path
  }

  private sourcesBehind(start: string): Set<string> {
    return closureOf([start], (file) => this.importedBy(file).filter((path) => contains(this.folder, path)))
  }

  /** Where the file would lie if it were among the sources. */
  private mirrorsOf(built: string): string[] {
    const byTsconfig = this.tsconfigOutputs().flatMap(({ outDir, rootDirs }) => {
      const rest = pathBelow(outDir, built)
      return rest ? rootDirs.map((rootDir) => `${rootDir}/${rest}`) : []
    })
    const rest = this.belowOutputFolder(built)
    const rests = rest ? [rest, rest.replace(FORMAT_FOLDER, '')] : []
    return [...byTsconfig, ...['src', 'src/lib'].flatMap((top) => rests.map((each) => `${this.folder}/${top}/${each}`))]
  }

  /** The rest of the path, below a folder of the package that is missing or that a `.gitignore` names. */
  private belowOutputFolder(path: string): string | undefined {
    const outermostFirst = foldersUpFrom(folderOf(path))
      .filter((each) => pathBelow(this.folder, each))
      .reverse()
    if (outermostFirst[0] === `${this.folder}/src`) return undefined
    const output = outermostFirst.find(
      (each) => !statOf(each) || this.isIgnored(each, true) || this.isIgnored(`${each}/_`, false),
    )
    return output && pathBelow(output, path)
  }

  private tsconfigOutputs(): NonNullable<typeof this.outputs> {
    return (this.outputs ??= entriesIn(this.folder).flatMap(({ name }) => {
      if (!/^tsconfig(?:\..*)?\.json$/.test(name)) return []
      const names = ['outDir', 'declarationDir', 'rootDir']
      const [outDir, declarationDir, rootDir] = pathOptionsIn(`${this.folder}/${name}`, names)
      // Without `rootDir`, the compiler takes the folder that all its inputs share.
      const rootDirs = rootDir ? [rootDir] : [`${this.folder}/src`, this.folder]
      return [outDir, declarationDir].flatMap((each) =>
        each && each !== this.folder ? { outDir: each, rootDirs } : [],
      )
    }))
  }
}
