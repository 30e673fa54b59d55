// The way out of one violation. Each suggestion is tried against all the rules before it is made.
import type { Classifier } from '../elements/classifier.ts'
import type { Graph } from '../graph/graph.ts'
import { Names, namesLackedBy, takenBy } from '../graph/names.ts'
import type { Import, Module } from '../graph/types.ts'
import type { Judge } from '../judge/judge.ts'
import { followsChains } from '../project/project.ts'
import type { Finding, Rule } from '../rules/types.ts'
import { partsOf } from '../scan/parts.ts'
import { type ImportSite, unwrittenSite } from '../scan/types.ts'
import { getOrAdd, groupBy, memoize } from '../shared/collections.ts'
import { isScript, SCRIPT_EXTENSIONS } from '../shared/file-types.ts'
import { contains, folderOf, foldersUpFrom, nameOf, relativePath, specifierFrom } from '../shared/paths.ts'
import { listed } from '../shared/text.ts'
import { isIndex, namesOf, type Place, type Places, placesAmong } from './places.ts'

/** How many files of an element or a folder are tried before it is taken to be closed. */
const MAX_TRIED = 8
/** How many elements of a type are tried before all are taken to be closed. */
const MAX_CLOSED = 4

/** What the rules say of the ways around imports. It holds for as long as the files stay, whatever is in them. */
interface Survey {
  modules: Module[]
  revision: number
  by: (classifier: Classifier) => Places & {
    openEntries: WeakMap<Import, Module[]>
    otherWays: WeakMap<Import, string>
  }
}

const surveys = new WeakMap<Graph, Survey>()

function surveyOf(graph: Graph, modules: Module[]): Survey {
  const { revision } = graph.packages
  const known = surveys.get(graph)
  const isSame = known?.modules.length === modules.length && known.modules.every((each, at) => each === modules[at])
  if (isSame && known.revision === revision) return known
  const by = memoize((classifier: Classifier) => ({
    ...placesAmong(modules, classifier),
    openEntries: new WeakMap(),
    otherWays: new WeakMap(),
  }))
  surveys.set(graph, { modules, revision, by })
  return surveys.get(graph)!
}

type Change = Partial<Pick<Import, 'from' | 'to' | 'resolved' | 'built'>> & { site?: Partial<ImportSite> }

export interface Reachable {
  open: string[]
  inPart: string[]
  closed: string[]
}

export class Adviser {
  private survey: Survey | undefined
  readonly names = new Names()
  private readonly followsChains: boolean

  constructor(
    private readonly judge: Judge,
    private readonly graph: Graph,
    private readonly modules: Module[],
    readonly wouldRefuse: (anImport: Import) => Rule | undefined,
  ) {
    this.followsChains = followsChains(judge.project)
  }

  fixFor(finding: Finding): string {
    const { rule, anImport } = finding
    const advice = finding.advice ?? rule.advise?.(finding, (site) => this.passes(anImport!, { site }))
    if (!anImport) return advice ?? ''
    const asType = this.passesAsType(anImport)
    // These names are never used as values, so nothing else needs to change.
    if (asType && this.graph.isErased({ ...anImport, hasEdge: false })) return 'Write `import type`.'
    const orTypes = asType ? ` If its types are all that is needed, write \`${anImport.site.nodeKind} type\`.` : ''
    const isWritten = anImport.origin === 'written'
    const { isImplied, offset, end } = anImport.site
    const use = isImplied
      ? `of \`${anImport.from.source!.text.slice(offset, end)}\`, which is auto-imported`
      : 'that a transform adds this import for'
    const remove = isWritten ? 'Remove the import.' : `Remove the use ${use}.`
    const way = (advice ?? (finding.chain ? '' : this.wayAround(anImport, rule.classifier))) || remove
    return way + orTypes + (isWritten ? '' : ' To put it in the baseline, build with BOUNDARIES_BASELINE=update.')
  }

  /** Sorts the project's places by how much of each the file may import. */
  reachableFrom(from: Module, classifier: Classifier): Reachable {
    const { all } = this.placesBy(classifier)
    const none: Import = { from, to: from, site: unwrittenSite(''), origin: 'injected', runsTarget: true }
    const byShare = groupBy(all, ({ files }) => {
      const others = files.filter((to) => to !== from)
      const open = others.filter((to) => this.passes(none, { to }))
      if (open.length === others.length || open.length === 0) return open.length === others.length ? 'open' : 'closed'
      return open.every(isIndex) ? 'index' : 'some'
    })
    const names = (share: 'open' | 'closed' | 'index' | 'some'): string[] => namesOf(byShare.get(share) ?? [], all)
    const inPart = [...names('index').map((name) => `${name} (its index)`), ...names('some')]
    return { open: names('open'), inPart, closed: names('closed') }
  }

  entriesFor(anImport: Import, classifier: Classifier): Module[] {
    return this.entriesOpenTo(anImport, this.placesBy(classifier))
  }

  private placesBy(classifier: Classifier): ReturnType<Survey['by']> {
    return (this.survey ??= surveyOf(this.graph, this.modules)).by(classifier)
  }

  /** Empty if there is none. */
  private wayAround(anImport: Import, classifier: Classifier): string {
    const { openEntries, otherWays, ...places } = this.placesBy(classifier)
    // What a rule on chains says may change with an edit to any file.
    const kept = <Value>(store: WeakMap<Import, Value>, find: () => Value): Value =>
      this.followsChains ? find() : getOrAdd(store, anImport, find)
    if (anImport.to.type !== 'file') return kept(otherWays, () => this.byWrapper(anImport, places))
    const open = kept(openEntries, () => this.entriesOpenTo(anImport, places))
    return this.byEntry(anImport, open) ?? kept(otherWays, () => this.byOthers(anImport, places))
  }

  /** Whether every rule would let the import be, with these changes. */
  passes(anImport: Import, { from = anImport.from, to = anImport.to, resolved, built, site }: Change): boolean {
    const isRetargeted = to !== anImport.to
    const specifier = isRetargeted ? specifierFrom(folderOf(from.path!), to.path!) : anImport.site.specifier
    const form = Object.assign(Object.create(Object.getPrototypeOf(anImport.site)), anImport.site, { specifier }, site)
    const changed = {
      ...anImport,
      from,
      to,
      site: form,
      ...((isRetargeted || resolved) && { resolved, built }),
    }
    return (
      !this.judge.verdictOn(from, [changed]).findings.some((finding) => finding.anImport) && !this.wouldRefuse(changed)
    )
  }

  passesAsType(anImport: Import): boolean {
    const { from, site } = anImport
    if (site.kind === 'type' || !/^(?:import|export)$/.test(site.nodeKind) || !site.bindings?.()?.length) return false
    const { scripts } = partsOf(from.path!, from.source!.text)
    return scripts.some(({ language }) => language !== 'jsx') && this.passes(anImport, { site: { kind: 'type' } })
  }

  /** The index files around the target, and the other files of its element, that the importer may use. */
  private entriesOpenTo(anImport: Import, { placeOf, indexes: reached }: Places): Module[] {
    const { from, to } = anImport
    const place = placeOf(to)
    const isAround = (folder: string): boolean => contains(folder, to.path!) && !contains(folder, from.path!)
    // A build may not have reached an element's index, as nothing imports it yet.
    const onDisk = place?.type && !this.followsChains ? foldersUpFrom(folderOf(to.path!)).filter(isAround) : []
    const paths = onDisk.flatMap((folder) => SCRIPT_EXTENSIONS.map((ending) => `${folder}/index${ending}`))
    const indexes = [...reached, ...paths.flatMap((path) => this.graph.moduleFor(path) ?? [])]
    // An index that is merely outside the closed part is a way around the rule, not a way in.
    const isWayIn = (index: Module): boolean => {
      const owner = placeOf(index)
      const path = `${folderOf(index.path!)}/_.ts`
      return (
        (owner?.type !== undefined && contains(owner.name, place?.name ?? '')) ||
        !this.passes(anImport, {
          to: { ...index, path, name: relativePath(this.judge.project.run.root, path), builtAs: undefined },
        })
      )
    }
    const nearestFirst = indexes
      .filter((index) => isAround(folderOf(index.path!)) && isWayIn(index))
      .sort((a, b) => b.name.length - a.name.length)
    const candidates = [...nearestFirst, ...(place?.type ? place.files : [])]
    return [...new Set(candidates)].filter(
      (entry) => entry !== to && entry !== from && isScript(entry.name) && this.passes(anImport, { to: entry }),
    )
  }

  /** An open entry that gives the same names, or that may be made to. */
  private byEntry(anImport: Import, open: Module[]): string | undefined {
    const taken = open.length > 0 ? takenBy(anImport) : []
    const lackedBy = (entry: Module): string[] =>
      namesLackedBy(entry, anImport, this.names, this.graph.isErased(anImport))
    const giver = taken.length > 0 && open.find((entry) => lackedBy(entry).length === 0)
    if (giver) return `Import it from ${giver.name}.`

    const entry = open.find((each) => this.passes(anImport, { from: each, site: { nodeKind: 'export' } }))
    if (!entry) return undefined
    // A build has not read an entry that nothing imports yet.
    if (!entry.source || taken.length === 0) return `Go through ${entry.name}, and export there what it lacks.`
    const lacking = lackedBy(entry)
    const what = lacking.some((name) => name === '*' || name === 'default')
      ? 'it'
      : listed(lacking.map((name) => `\`${name}\``))
    return `Export ${what} from ${entry.name}, and import it from there.`
  }

  private byOthers(anImport: Import, { all: places, placeOf }: Places): string {
    const own = placeOf(anImport.from)
    const others = places.filter((place) => place !== own)
    const isOpen = (place: Place): boolean =>
      place.files
        .slice(0, MAX_TRIED)
        [place.type ? 'some' : 'every']((to) => to !== anImport.to && this.passes(anImport, { to }))
    // A rule that opens one element of a type is most likely to open the importer's namesake.
    const folders = anImport.from.name.split('/').slice(1, -1)
    const isNamesake = ({ name }: Place): boolean => folders.includes(nameOf(name))
    const open = [...groupBy(others, ({ type }) => type)].flatMap(([type, all]) => {
      const likeliest = [...new Set([...all.filter(isNamesake), ...all])].slice(0, MAX_CLOSED)
      return !type || likeliest.some(isOpen) ? all.filter(isOpen) : []
    })
    const names = namesOf(open, others)
    return names.length > 0 ? `Use what this file may import: ${listed(names)}.` : ''
  }

  /** The places that may import the package, and that this file may import in turn. */
  private byWrapper(anImport: Import, { all: places }: Places): string {
    const wraps = (file: Module): boolean =>
      file !== anImport.from && this.passes(anImport, { from: file }) && this.passes(anImport, { to: file })
    const mayWrap = ({ files }: Place): boolean => files.slice(0, MAX_TRIED).some(wraps)
    const names = namesOf(places.filter(mayWrap), places)
    return names.length > 0 ? `Use it through what may import it: ${listed(names)}.` : ''
  }
}
