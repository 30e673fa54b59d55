import { cyclicGroups } from '../../graph/strong-components.ts'
import { resolvedTargetOf } from '../../graph/twins.ts'
import type { Import, Module } from '../../graph/types.ts'
import type { WholeGraph } from '../../rules/types.ts'
import { closureOf, groupBy, memoize } from '../../shared/collections.ts'
import { isSource } from '../../shared/file-types.ts'
import { lazy } from '../../shared/libraries.ts'
import { folderOf, foldersUpFrom, pathBelow } from '../../shared/paths.ts'
import type { Cruised, Dependencies } from './dependencies.ts'

// The graph as the tool would build it, between files or between folders.

export class Cruise {
  readonly leaving: Map<string, Cruised[]>
  readonly arriving = lazy(() => groupBy(this.edges, ({ to }) => to))
  private readonly groupOf = lazy(
    () => new Map(cyclicGroups<string, Cruised>(this.edges).flatMap((group) => group.map((edge) => [edge, group]))),
  )

  constructor(
    /** The project files in it, by the tool's names for them. */
    readonly files: Map<string, Module>,
    readonly edges: Cruised[],
    /** How many dependencies lead out of a file or folder, and how many in. */
    private readonly couplingsOf: (name: string, cruise: Cruise) => [outward: number, inward: number],
  ) {
    this.leaving = groupBy(edges, ({ from }) => from)
  }

  /** All edges on the cycles that this one's are joined with. Undefined if it is on none. */
  cyclesThrough(edge: Cruised): Cruised[] | undefined {
    return this.groupOf().get(edge)
  }

  without(imports: Set<Import>): Cruise {
    return new Cruise(
      this.files,
      this.edges.filter(({ anImport }) => !imports.has(anImport)),
      this.couplingsOf,
    )
  }

  importersOf(name: string): string[] {
    return [
      ...new Set(
        this.arriving()
          .get(name)
          ?.map(({ from }) => from),
      ),
    ]
  }

  readonly instabilityOf = memoize((name: string): number => {
    const [outward, inward] = this.couplingsOf(name, this)
    return outward / (outward + inward) || 0
  })

  /** What lies ahead of a name, or behind it. The walk does not go on through `stop`. */
  around(name: string, side: 'from' | 'to', stop?: string): Set<string> {
    const next = side === 'to' ? this.leaving : this.arriving()
    return closureOf([name], (each) => (each === stop ? [] : (next.get(each)?.map((edge) => edge[side]) ?? [])))
  }
}

export function cruiseFiles(graph: WholeGraph, dependencies: Dependencies): Cruise {
  const { reads, isFollowed } = dependencies.options
  const files = new Map(
    graph.files
      .filter(graph.isChecked)
      .map((file) => [dependencies.nameOf(file), file] as const)
      .filter(([name]) => reads(name)),
  )
  const edges: Cruised[] = []
  for (const [name, file] of files) {
    for (const edge of isFollowed(name) && isSource(name)
      ? file.imports.flatMap((each) => dependencies.describe(each) ?? [])
      : []) {
      const target = resolvedTargetOf(edge.anImport)
      if (target.type === 'file' && !target.isMissing && edge.isResolved) files.set(edge.to, target)
      edges.push(edge)
    }
  }
  const distinct = (all: Cruised[] = []): number =>
    new Set(all.map(({ anImport, form }) => dependencies.keyOf(anImport, form))).size
  return new Cruise(files, edges, (name, cruise) => [
    distinct(cruise.leaving.get(name)),
    cruise.importersOf(name).length,
  ])
}

/** A folder depends on the folder of each file that is imported from anywhere below it, and that lies outside it. */
export function cruiseFolders({ files, edges }: Cruise, dependencies: Dependencies): Cruise {
  const foldersAround = (name: string): string[] => (name.includes('/') ? foldersUpFrom(folderOf(name)) : ['.'])
  const crossings = edges.flatMap((edge) =>
    foldersAround(edge.from).flatMap((from) => (pathBelow(from, edge.to) ? [] : { edge, from })),
  )
  const outward = groupBy(crossings, ({ from }) => from)
  const couplingsOf = (folder: string): [number, number] => [
    new Set(outward.get(folder)?.map(({ edge }) => `${edge.from} ${dependencies.keyOf(edge.anImport, edge.form)}`))
      .size,
    new Set(
      edges
        .filter(
          ({ from, to }) => pathBelow(folder, to) && !pathBelow(folder, from) && dependencies.options.isFollowed(to),
        )
        .map(({ from, to }) => `${from} ${to}`),
    ).size,
  ]
  return new Cruise(
    files,
    crossings.map(({ edge, from }) => ({ ...edge, from, to: folderOf(edge.to) })),
    couplingsOf,
  )
}
