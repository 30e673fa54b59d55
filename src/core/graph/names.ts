import { type GivenNames, namesGivenBy, type Origin } from '../scan/given-names.ts'
import { isReference } from '../scan/types.ts'
import { getOrAdd, groupBy, memoize } from '../shared/collections.ts'
import type { Import, Module, Source } from './types.ts'

// Follows a name through the files that hand it on.

/** The way from a module to where one of its names is declared. */
export interface Trail {
  steps: Import[]
  module: Module
  /** What it is called there. `*` is the module's whole object. */
  name: string
  /** Set if the way could not be followed to its end: the modules that may give the name, or hand it on. */
  doubts?: Module[]
}

interface StarIndex {
  givers: Map<string, Module>
  reachedBy: Map<Module, Import | undefined>
  /** The modules behind the stars whose names are not all known. */
  open: Module[]
}

const NOTHING: GivenNames = { names: new Map(), stars: [], isPartial: true }
const tables = new WeakMap<Source, GivenNames>()

export const givenBy = ({ type, path, source }: Module): GivenNames =>
  type === 'file' && source ? getOrAdd(tables, source, ({ text }) => namesGivenBy(path!, text)) : NOTHING

/** The names that an import takes. `*` stands for all. */
export const takenBy = ({ site, origin, runsTarget }: Import): string[] =>
  origin !== 'written' || !runsTarget || isReference(site) ? [] : site.files ? ['*'] : (site.taken?.(true) ?? [])

/** It holds for as long as no file changes. */
export class Names {
  private readonly importsAt = memoize((module: Module) =>
    groupBy(
      module.imports.filter(({ origin }) => origin === 'written'),
      ({ site }) => site.offset,
    ),
  )
  private readonly starIndexOf = memoize((barrel: Module) => this.indexStars(barrel))

  /** Undefined if the module has no such name. */
  follow(start: Module, startName: string): Trail | undefined {
    const steps: Import[] = []
    const met = new Set<Origin>()
    for (let [module, name] = [start, startName]; ;) {
      if (module.type !== 'file' || !module.source || name === '*') return { steps, module, name }
      const origin = givenBy(module).names.get(name)
      if (origin === null) return { steps, module, name }
      if (origin) {
        const [step] = this.importsAt(module).get(origin.offset) ?? []
        if (met.has(origin)) return undefined
        if (!step?.runsTarget) return { steps, module, name }
        met.add(origin)
        steps.push(step)
        ;[module, name] = [step.to, origin.name]
        continue
      }

      const { givers, reachedBy, open } = this.starIndexOf(module)
      const only = open.length === 1 && open[0]!.type !== 'file' ? open[0] : undefined
      const giver = name === 'default' ? undefined : (givers.get(name) ?? only)
      if (!giver) return open.length > 0 ? { steps, module, name, doubts: open } : undefined
      const way: Import[] = []
      for (let step = reachedBy.get(giver); step; step = reachedBy.get(step.from)) way.push(step)
      for (const step of way.reverse()) steps.push(step)
      module = giver
    }
  }

  /** Whether two modules give the very same thing under a name. */
  agree(a: Module, b: Module, name: string): boolean {
    const [first, second] = [this.follow(a, name), this.follow(b, name)]
    if (!first || !second || first.doubts || second.doubts) return false
    return first.module === second.module && first.name === second.name
  }

  /** Breadth first, so that a name which a barrel gives itself hides those behind its stars. */
  private indexStars(barrel: Module): StarIndex {
    const index: StarIndex = { givers: new Map(), reachedBy: new Map([[barrel, undefined]]), open: [] }
    for (const module of index.reachedBy.keys()) {
      const { names, stars, isPartial } = givenBy(module)
      if (isPartial) index.open.push(module)
      for (const name of names.keys()) if (!index.givers.has(name)) index.givers.set(name, module)
      for (const step of stars.flatMap((offset) => this.importsAt(module).get(offset) ?? []))
        if (!index.reachedBy.has(step.to)) index.reachedBy.set(step.to, step)
    }
    return index
  }
}
