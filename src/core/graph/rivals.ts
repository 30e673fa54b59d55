// One build sees one target of an import. Another may have other conditions, or load what this one stubs.
import { USUAL_CONDITIONS } from '../packages/manifest.ts'
import { getOrAdd, memoize } from '../shared/collections.ts'
import { isRelative } from '../shared/paths.ts'
import { isBuiltin } from '../shared/specifiers.ts'
import { createChoiceFinder, hasOneSpecifier } from './choices.ts'
import { createDiskResolver, optionsUnder } from './disk-resolver.ts'
import { likeness } from './likeness.ts'
import type { LinkedPackages } from './linked-packages.ts'
import type { TargetFinder } from './target-finder.ts'
import type { Import, Module, Resolver, StandIn } from './types.ts'

interface RivalInBuild {
  build: string
  rival: Import
}

/** A rival is the same import with a target that another build may give it. */
export class Rivals {
  private readonly known = new WeakMap<Import, Import[]>()
  private readonly knownInOthers = new WeakMap<Import[], RivalInBuild[]>()
  private readonly plainUnder = memoize((names: string) => plainResolver(this.finder.resolver, names.split(',')))
  private readonly finderOf = memoize((resolver: StandIn) => this.finder.with(resolver))
  private readonly choicesFor = createChoiceFinder()

  constructor(
    private readonly finder: TargetFinder,
    /** Not the graph's own, which would take each built file that it is asked about for one that was imported. */
    private readonly packages: LinkedPackages,
  ) {}

  /** Whether one of the project's manifests has a choice of targets for it. */
  hasChoices(anImport: Import): boolean {
    return this.choicesFor(anImport).length > 0
  }

  /** Under each of those choices, under no condition at all, and in the builds that the resolver knows. */
  of(anImport: Import): Import[] {
    const known = this.elsewhere(anImport).map(({ rival }) => rival)
    return [...this.withoutAliases(anImport).filter((each) => differ(each, anImport)), ...known]
  }

  /**
   * Another build's aliases cannot be known. So where only an alias or a plugin explains the target, a `candidate` that
   * is as like the specifier counts too: `store` may stand for anything, but `@/lib/store` not for `src/db/pool.ts`.
   */
  byAlias(anImport: Import, candidate: Module): Import[] {
    const { to, site } = anImport
    if (!hasOneSpecifier(anImport) || to.type !== 'file' || isRelative(site.specifier)) return []
    if (likeness(site.specifier, candidate) < likeness(site.specifier, to)) return []
    if (this.withoutAliases(anImport).some((each) => each.to.name === to.name)) return []
    return [retargeted(anImport, candidate)].filter((each) => differ(each, anImport))
  }

  /** Those that the resolver's other builds give the imports of these files. */
  inOtherBuilds(files: { file: Module }[]): RivalInBuild[] {
    if (!this.finder.resolver.otherBuildsIn) return []
    // Few imports have any, and this runs for all.
    const find = (imports: Import[]) =>
      imports.filter((each) => this.hasChoices(each) || this.isAliased(each)).flatMap((each) => this.elsewhere(each))
    const all: RivalInBuild[] = []
    for (const { file } of files) for (const each of getOrAdd(this.knownInOthers, file.imports, find)) all.push(each)
    return all
  }

  private elsewhere(anImport: Import): RivalInBuild[] {
    const [own, { folder }] = [this.finder.resolver, anImport.from]
    const [conditions, isAliased] = [this.choicesFor(anImport).flat(), this.isAliased(anImport)]
    return (own.otherBuildsIn?.(folder) ?? []).flatMap(([build, other]) => {
      // `browser` may stand for the field.
      const hasSay = (name: string): boolean =>
        name === 'browser' || hasCondition(other, folder, name) !== hasCondition(own, folder, name)
      const rival = (isAliased || conditions.some(hasSay)) && this.by(other, anImport)
      return rival && differ(rival, anImport) ? { build, rival } : []
    })
  }

  private isAliased(anImport: Import): boolean {
    const { site, from } = anImport
    return Boolean(this.finder.resolver.isAliasedByBuild?.(site.specifier, from.folder)) && hasOneSpecifier(anImport)
  }

  private withoutAliases(anImport: Import): Import[] {
    const choices = (): string[][] => (hasOneSpecifier(anImport) ? [[], ...this.choicesFor(anImport)] : [])
    return getOrAdd(this.known, anImport, () =>
      choices().map((names) => this.by(this.plainUnder(names.join()), anImport)),
    )
  }

  private by(resolver: StandIn, anImport: Import): Import {
    const { from, site } = anImport
    const { table } = this.finder
    const answer = resolver.resolve(site.specifier, from.id, site.nodeKind)
    const found = (answer && table.find(answer.id)) ?? table.named('unresolved', site.specifier)
    const destination = this.packages.destinationOf(site, from, found, this.finderOf(resolver))
    return { ...retargeted(anImport, found), ...destination }
  }
}

const retargeted = (anImport: Import, to: Module): Import => ({
  ...anImport,
  to,
  resolved: undefined,
  built: undefined,
})

const differ = (rival: Import, { to }: Import): boolean => rival.to.type !== 'unresolved' && rival.to.name !== to.name

const hasCondition = ({ entryChoiceIn }: Resolver, folder: string, name: string): boolean =>
  (entryChoiceIn?.(folder).conditionNames ?? USUAL_CONDITIONS).includes(name)

function plainResolver(resolver: Resolver, conditions: string[]): StandIn {
  const options = optionsUnder(conditions)
  const disk = createDiskResolver(options)
  return {
    ...resolver,
    entryChoiceIn: () => options,
    resolve(specifier, importer, nodeKind) {
      const isNodes = isBuiltin(specifier) && !conditions.includes('browser')
      const id = isNodes ? specifier : disk.file(specifier, importer, nodeKind === 'require')
      return id === undefined ? undefined : { id }
    },
  }
}
