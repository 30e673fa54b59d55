// The way out of one violation. Each suggestion is tried against all the rules before it is made.
import type { Classifier } from '../elements/classifier.ts'
import type { Graph } from '../graph/graph.ts'
import type { Import, Module } from '../graph/types.ts'
import { reachedFrom } from '../rules/chains.ts'
import { asSeenBy, type Finding, type Rule } from '../rules/types.ts'
import { partsOf } from '../scan/parts.ts'
import type { ImportSite } from '../scan/types.ts'
import { compareText, groupBy, memoize } from '../shared/collections.ts'
import { isScript, isSource, SCRIPT_EXTENSIONS } from '../shared/file-types.ts'
import { contains, folderOf, foldersUpFrom, nameOf, pathBelow, relativePath } from '../shared/paths.ts'
import { rulesFor } from './file-rules.ts'
import type { Project } from './project.ts'

const MAX_NAMED = 6
/** How many files of an element or a folder are tried before it is taken to be closed. */
const MAX_TRIED = 8
/** How many elements of a type are tried before all are taken to be closed. */
const MAX_CLOSED = 4

/** An element, or for a file in none, the first folders of its path. */
interface Place {
  name: string
  type?: string
  files: Module[]
}

const listed = (names: string[]): string =>
  names.slice(0, MAX_NAMED).join(', ') + (names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '')

const isIndex = ({ name }: Module): boolean => /(?:^|\/)index\.\w+$/.test(name)

export class Adviser {
  private readonly wayFrom = memoize((from: string) =>
    memoize((to: string) => (from === to ? '.' : relativePath(from, to).replace(/^(?!\.\.(?:\/|$))/, './'))),
  )
  private readonly placesBy = memoize((classifier: Classifier) => this.findPlaces(classifier))

  constructor(
    private readonly project: Project,
    private readonly graph: Graph,
    private readonly modules: Module[],
    private readonly wouldRefuse: (edge: Import) => boolean,
  ) {}

  fixFor(finding: Finding): string {
    const { rule, edge } = finding
    if (!edge) return 'Move the file into an element, add a descriptor for it, or ignore it.'
    const asType = this.passesAsType(edge)
    // These names are never used as values, so nothing else needs to change.
    if (asType && this.graph.isErased({ ...edge, hasEdge: false })) return 'Write `import type`.'
    const orTypes = asType ? ` If its types are all that is needed, write \`${edge.site.nodeKind} type\`.` : ''
    if (rule.name === 'noCycles' && this.passes(edge, { site: { nodeKind: 'dynamic-import' } }))
      return `Load it with \`import()\`, or remove the import.${orTypes}`
    const remove =
      edge.origin === 'written' ? 'Remove the import.' : 'Remove the use that a transform adds this import for.'
    if (finding.chain || rule.name === 'restrictedImports') return remove + orTypes

    const places = this.placesBy(this.classifierOf(finding))
    const way =
      edge.to.type === 'file'
        ? (this.byEntry(edge, places) ?? this.byOthers(edge, places))
        : this.byWrapper(edge, places)
    return (way ?? remove) + orTypes
  }

  /** Whether every rule would let the import be, with these changes. */
  private passes(
    edge: Import,
    { from = edge.from, to = edge.to, site }: { from?: Module; to?: Module; site?: Partial<ImportSite> },
  ): boolean {
    const isRetargeted = to !== edge.to
    const specifier = isRetargeted
      ? `${this.wayFrom(folderOf(from.path!))(folderOf(to.path!))}/${nameOf(to.path!)}`
      : edge.site.specifier
    const { origin, runsTarget, hasEdge } = edge
    const { resolved, built } = isRetargeted ? ({} as Partial<Import>) : edge
    const changed = {
      from,
      to,
      site: Object.assign(Object.create(Object.getPrototypeOf(edge.site)), edge.site, { specifier }, site),
      origin,
      runsTarget,
      hasEdge,
      resolved,
      built,
    }
    const isRefused = (rule: Rule): boolean =>
      rule.watch?.(from, this.graph)?.(asSeenBy(rule, changed))?.refusal !== undefined
    return !rulesFor(this.project, from).some(isRefused) && !this.wouldRefuse(changed)
  }

  private passesAsType(edge: Import): boolean {
    const { from, site } = edge
    if (site.kind === 'type' || !/^(?:import|export)$/.test(site.nodeKind) || !site.bindings?.()?.length) return false
    const { scripts } = partsOf(from.path!, from.source!.text)
    return scripts.some(({ language }) => language !== 'jsx') && this.passes(edge, { site: { kind: 'type' } })
  }

  /** An index file, or another file of the target's element, that is open and leads to the target. */
  private byEntry(edge: Import, places: Place[]): string | undefined {
    const { from, to } = edge
    const place = places.find(({ files }) => files.includes(to))
    const isAround = (index: Module): boolean =>
      contains(folderOf(index.path!), to.path!) && !contains(folderOf(index.path!), from.path!)
    // A build may not have reached an element's index, as nothing imports it yet.
    const onDisk =
      place?.type && !this.project.own.rules.some(({ whole }) => whole) ? foldersUpFrom(folderOf(to.path!)) : []
    const indexes = [
      ...this.modules.filter((each) => each.path && !each.builtFrom && isIndex(each)),
      ...onDisk.flatMap((folder) =>
        SCRIPT_EXTENSIONS.flatMap((ending) => this.graph.moduleFor(`${folder}/index${ending}`) ?? []),
      ),
    ]
    // An index that is merely outside the closed part is a way around the rule, not a way in.
    const isWayIn = (index: Module): boolean => {
      const owner = places.find(
        ({ type, name, files }) => type && files.includes(index) && contains(name, place?.name ?? ''),
      )
      const path = `${folderOf(index.path!)}/_.ts`
      return (
        owner !== undefined ||
        !this.passes(edge, {
          to: { ...index, path, name: relativePath(this.project.run.root, path), builtAs: undefined },
        })
      )
    }
    const nearestFirst = indexes
      .filter((index) => isAround(index) && isWayIn(index))
      .sort((a, b) => b.name.length - a.name.length)
    const candidates = [...nearestFirst, ...(place?.type ? place.files : [])]
    const open = [...new Set(candidates)].filter(
      (entry) => entry !== to && entry !== from && isScript(entry.name) && this.passes(edge, { to: entry }),
    )
    const exports = (entry: Module): boolean => reachedFrom([entry], ({ site }) => site.nodeKind === 'export').has(to)
    const entry =
      open.find(exports) ?? open.find((each) => this.passes(edge, { from: each, site: { nodeKind: 'export' } }))
    return entry && `Import it from ${entry.name}${exports(entry) ? '' : ', and export it there'}.`
  }

  private byOthers(edge: Import, places: Place[]): string | undefined {
    const others = places.filter(({ files }) => !files.includes(edge.from))
    const isOpen = (place: Place): boolean =>
      place.files
        .slice(0, MAX_TRIED)
        [place.type ? 'some' : 'every']((to) => to !== edge.to && this.passes(edge, { to }))
    // A rule that opens one element of a type is most likely to open the importer's namesake.
    const isNamesake = ({ name }: Place): number => Number(edge.from.name.includes(`/${nameOf(name)}/`))
    const open = [...groupBy(others, ({ type }) => type)].flatMap(([type, all]) => {
      const likeliest = all.toSorted((a, b) => isNamesake(b) - isNamesake(a)).slice(0, MAX_CLOSED)
      return !type || likeliest.some(isOpen) ? all.filter(isOpen) : []
    })
    const names = namesOf(open, others)
    return names.length > 0 ? `Use what this file may import: ${listed(names)}.` : undefined
  }

  /** The places that may import the package, and that this file may import in turn. */
  private byWrapper(edge: Import, places: Place[]): string | undefined {
    const mayWrap = ({ files }: Place): boolean =>
      files
        .slice(0, MAX_TRIED)
        .some((file) => file !== edge.from && this.passes(edge, { from: file }) && this.passes(edge, { to: file }))
    const names = namesOf(places.filter(mayWrap), places)
    return names.length > 0 ? `Use it through what may import it: ${listed(names)}.` : undefined
  }

  private classifierOf({ rule, file }: Finding): Classifier {
    const { own, eslint } = this.project
    return (
      eslint
        ?.rulesFor(file.path!)
        ?.sets.find(({ rules }) => rules.some(({ eslintId }) => eslintId === rule.eslintId)) ?? own
    ).classifier
  }

  private findPlaces({ describeFile, isIgnored }: Classifier): Place[] {
    const files = this.modules.filter(({ path, builtFrom }) => path && !builtFrom && isSource(path) && !isIgnored(path))
    const hasElements = files.some(({ path }) => describeFile(path!).element)
    const nameOfPlace = ({ name, path }: Module): string | undefined =>
      hasElements ? describeFile(path!).element?.path : /^(?:\.\.\/)*(?:[^/]+\/){1,2}/.exec(name)?.[0].slice(0, -1)
    const groups = [
      ...groupBy(
        files.sort((a, b) => Number(isIndex(b)) - Number(isIndex(a)) || compareText(a.name, b.name)),
        nameOfPlace,
      ),
    ]
    // A folder that holds other places, such as `src`, would seem to stand for them too.
    const isInner = (name: string): boolean => hasElements || !groups.some(([other]) => other && pathBelow(name, other))
    return groups.flatMap(([name, members]) => {
      const { element } = describeFile(members[0]!.path!)
      return name && isInner(name)
        ? { name, type: element?.type ?? element?.category ?? undefined, files: members }
        : []
    })
  }
}

/** A type stands for its elements only if all of them are meant. */
function namesOf(chosen: Place[], all: Place[]): string[] {
  const counts = groupBy(all, ({ type }) => type)
  const groups = [...groupBy(chosen, ({ type }) => type)]
  const whole = groups.filter(([type, places]) => type && places.length === counts.get(type)!.length)
  const parts = groups.filter((group) => !whole.includes(group)).flatMap(([, places]) => places.map(({ name }) => name))
  return [...whole.map(([type]) => type!).sort(), ...parts.sort()]
}
