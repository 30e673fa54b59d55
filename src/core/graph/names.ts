import { type GivenNames, mayHandOn, namesGivenBy } from '../scan/given-names.ts'
import type { Origin } from '../scan/origins.ts'
import { isReference } from '../scan/types.ts'
import { getOrAdd, groupBy, memoize } from '../shared/collections.ts'
import type { Import, Module, Source } from './types.ts'

// Follows a name through the files that hand it on.

/** One step of a name's way, from the file that hands it on to where that takes it from. */
export interface Hop {
  step: Import
  /** What it is called in the step's target. `*` is all that the target gives. */
  name: string
  /** What the importer took. */
  taken: string
  /** Whether only its type is left of it here. */
  isType: boolean
  before?: Hop
}

export interface Follower {
  /** Says whether to go on. */
  visit: (hop: Hop) => boolean
  /** Hears of a module beyond which the name cannot be followed. `before` is the hop that led there. */
  doubt?: (module: Module, taken: string, before: Hop | undefined) => void
}

interface StarIndex {
  givers: Map<string, Module>
  reachedBy: Map<Module, Import | undefined>
  /** The modules behind the stars whose names are not all known. */
  open: Module[]
}

const NOTHING: GivenNames = { names: new Map(), stars: new Set(), onlyHanding: new Set(), isPartial: true }
const tables = new WeakMap<Source, GivenNames>()
const handing = new WeakMap<Import[], Import[]>()
const looks = new WeakMap<Source, boolean>()

const givenBy = ({ type, path, source }: Module): GivenNames =>
  type === 'file' && source ? getOrAdd(tables, source, ({ text }) => namesGivenBy(path!, text)) : NOTHING

const mayBeBarrel = ({ source }: Module): boolean =>
  source !== undefined && getOrAdd(looks, source, ({ text }) => mayHandOn(text))

/** The names that an import takes. `*` stands for all. */
export const takenBy = ({ site, origin, runsTarget }: Import): string[] =>
  origin !== 'written' || !runsTarget || isReference(site) ? [] : site.files ? ['*'] : (site.taken?.(true) ?? [])

export const onlyHandsOn = ({ from, site, origin }: Import): boolean =>
  origin === 'written' && mayBeBarrel(from) && givenBy(from).onlyHanding.has(site.offset)

/** The imports through which the file may hand a name on. */
export const handingImportsOf = (file: Module): Import[] =>
  mayBeBarrel(file) ? getOrAdd(handing, file.imports, () => findHanding(file)) : []

function findHanding(file: Module): Import[] {
  const { names, stars, isPartial } = givenBy(file)
  const offsets = new Set([...stars, ...Array.from(names.values(), (origin) => origin?.offset)])
  return file.imports.filter(
    ({ origin, site }) => origin === 'written' && !isReference(site) && (isPartial || offsets.has(site.offset)),
  )
}

export function stepsTo(hop: Hop | undefined): Import[] {
  const steps: Import[] = []
  for (let at = hop; at; at = at.before) steps.push(at.step)
  return steps.reverse()
}

/** It holds for as long as no file changes. */
export class Names {
  private readonly importsAt = memoize((module: Module) =>
    groupBy(
      module.imports.filter(({ origin }) => origin === 'written'),
      ({ site }) => site.offset,
    ),
  )
  private readonly starIndexOf = memoize((barrel: Module) => this.indexStars(barrel))

  /** Takes each hop of the name's way from the module, and for `*` those of all its names. It ends on a ring. */
  follow(start: Module, startName: string, { visit, doubt }: Follower, from?: Hop): void {
    const met = new Set<Origin | Import>()
    const queue: [module: Module, name: string, before: Hop | undefined][] = [[start, startName, from]]
    const take = (step: Import, { name, isType }: Omit<Origin, 'offset'>, before: Hop | undefined): Hop | undefined => {
      const hop = {
        step,
        name,
        taken: before?.taken ?? startName,
        isType: Boolean(isType || before?.isType) || step.site.kind === 'type',
        before,
      }
      return visit(hop) && step.runsTarget ? hop : undefined
    }

    for (const [module, name, before] of queue) {
      if (module.type !== 'file' || !module.source) continue
      const { names, stars, isPartial } = givenBy(module)
      const stepsOf = (offset: number): Import[] => this.importsAt(module).get(offset) ?? []
      const enter = (key: Origin | Import, steps: Import[], origin: Omit<Origin, 'offset'>): void => {
        for (const step of met.has(key) ? [] : steps) {
          const hop = take(step, origin, before)
          if (hop) queue.push([step.to, origin.name, hop])
        }
        met.add(key)
      }

      if (name === '*') {
        // A star hands on every name but the default.
        const isByStar = before !== undefined && givenBy(before.step.from).stars.has(before.step.site.offset)
        for (const [each, origin] of names)
          if (origin && !(isByStar && each === 'default')) enter(origin, stepsOf(origin.offset), origin)
        for (const step of [...stars].flatMap(stepsOf)) enter(step, [step], { name })
        if (isPartial) doubt?.(module, before?.taken ?? startName, before)
      } else if (names.has(name)) {
        const origin = names.get(name)
        if (origin) enter(origin, stepsOf(origin.offset), origin)
      } else {
        const way = this.starWayTo(module, name)
        if (!way) doubt?.(module, before?.taken ?? startName, before)
        let hop = before
        if (way?.length && way.every((step) => (hop = take(step, { name }, hop)))) queue.push([hop!.step.to, name, hop])
      }
    }
  }

  /** Where the name is declared, and what it is called there. Undefined if that cannot be proved. */
  declarationOf(start: Module, startName: string): { module: Module; name: string; isType: boolean } | undefined {
    let found = { module: start, name: startName, isType: false }
    let isSure = startName !== '*'
    const visit = ({ step, name, isType }: Hop): boolean => ((found = { module: step.to, name, isType }), name !== '*')
    if (isSure) this.follow(start, startName, { visit, doubt: () => (isSure = false) })
    const isThere = found.name === '*' || !found.module.source || givenBy(found.module).names.get(found.name) === null
    return isSure && isThere && found.module.type !== 'unresolved' ? found : undefined
  }

  /** Whether the entry gives the very same thing under that name, and as a value if that is asked for. */
  givesSame(entry: Module, target: Module, name: string, needsValue: boolean): boolean {
    const [given, wanted] = [this.declarationOf(entry, name), this.declarationOf(target, name)]
    if (!given || !wanted || (needsValue && given.isType && !wanted.isType)) return false
    return given.module === wanted.module && given.name === wanted.name
  }

  /** Empty if no star gives the name. Undefined if there is no telling which does. */
  private starWayTo(barrel: Module, name: string): Import[] | undefined {
    const { givers, reachedBy, open } = this.starIndexOf(barrel)
    if (name === 'default') return givenBy(barrel).isPartial ? undefined : []
    const giver = givers.get(name) ?? (open.length === 1 && open[0]!.type !== 'file' ? open[0] : undefined)
    if (!giver && open.length > 0) return undefined
    const way: Import[] = []
    for (let step = giver && reachedBy.get(giver); step; step = reachedBy.get(step.from)) way.push(step)
    return way.reverse()
  }

  /** Breadth first, so that a name which a barrel gives itself hides those behind its stars. */
  private indexStars(barrel: Module): StarIndex {
    const index: StarIndex = { givers: new Map(), reachedBy: new Map([[barrel, undefined]]), open: [] }
    for (const module of index.reachedBy.keys()) {
      const { names, stars, isPartial } = givenBy(module)
      if (isPartial) index.open.push(module)
      for (const name of names.keys()) if (!index.givers.has(name)) index.givers.set(name, module)
      for (const step of [...stars].flatMap((offset) => this.importsAt(module).get(offset) ?? []))
        if (!index.reachedBy.has(step.to)) index.reachedBy.set(step.to, step)
    }
    return index
  }
}

/** The names of the import that the entry does not give as the target does. */
export function namesLackedBy(entry: Module, anImport: Import, names: Names, isErased: boolean): string[] {
  const types = new Set(anImport.site.bindings?.()?.flatMap(({ name, isType }) => (isType ? name : [])))
  return takenBy(anImport).filter((name) => !names.givesSame(entry, anImport.to, name, !isErased && !types.has(name)))
}
