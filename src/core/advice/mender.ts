import type { Classifier } from '../elements/classifier.ts'
import type { Graph } from '../graph/graph.ts'
import { namesLackedBy, takenBy } from '../graph/names.ts'
import { isDamaged } from '../graph/sources.ts'
import { resolvedTargetOf } from '../graph/twins.ts'
import type { Import, Module } from '../graph/types.ts'
import type { Finding } from '../rules/types.ts'
import { partsOf } from '../scan/parts.ts'
import type { Range } from '../scan/types.ts'
import { closureOf, getOrAdd } from '../shared/collections.ts'
import { isRelative } from '../shared/paths.ts'
import type { Adviser } from './adviser.ts'
import { spellingsByName, spellingsOfEntry } from './specifiers.ts'

// The edits that are proved to mend a violation, and to leave each name what it was.

export interface Edit extends Range {
  text: string
}

export interface Mend {
  anImport: Import
  edits: Edit[]
  /** What it does, in words. */
  summary: string
}

/** Each mend counts on the ones before it being made too. */
export class Mender {
  private readonly added = new Map<Module, Module[]>()

  constructor(
    private readonly adviser: Adviser,
    private readonly graph: Graph,
  ) {}

  async mend({ anImport, rule }: Finding): Promise<Mend | undefined> {
    if (
      anImport?.origin !== 'written' ||
      isDamaged(anImport.from) ||
      !/^(?:import|export)$/.test(anImport.site.nodeKind)
    )
      return undefined
    if (!anImport.site.bindings?.() || !anImport.runsTarget) return undefined
    return this.asType(anImport) ?? (anImport.to.type === 'file' ? this.respelt(anImport, rule.classifier) : undefined)
  }

  /** Only where the compiler drops the import as it is, so that the program stays the same. */
  private asType(anImport: Import): Mend | undefined {
    const { from, site } = anImport
    const { text } = from.source!
    const [opening, bindings] = [text.slice(site.start, site.offset), site.bindings!()!]
    const script = partsOf(from.path!, text).scripts.findLast(({ offset }) => offset <= site.start)
    if (
      script?.language === 'jsx' ||
      !this.adviser.passesAsType(anImport) ||
      !this.graph.isErased({ ...anImport, hasEdge: false })
    )
      return undefined
    // `import type` takes a default or names but not both, and no attributes.
    if (/^[^{]*,/.test(opening) || /^\s*(?:with|assert)\b/.test(text.slice(site.end, site.end + 80))) return undefined

    const marks = bindings
      .filter(({ isType }) => isType)
      .map(({ offset }) => ({ start: offset, end: offset + /^type\s*/.exec(text.slice(offset))![0].length, text: '' }))
    const keyword = { start: site.start, end: site.start + site.nodeKind.length, text: `${site.nodeKind} type` }
    return { anImport, edits: [keyword, ...marks], summary: `Write \`${keyword.text}\`.` }
  }

  private async respelt(anImport: Import, classifier: Classifier): Promise<Mend | undefined> {
    const { from, site } = anImport
    const byName = isRelative(site.specifier) ? spellingsByName(anImport, this.graph.workspace) : []
    const entries = this.adviser.entriesFor(anImport, classifier).filter((entry) => this.givesAll(entry, anImport))
    const specifiers = new Set([...byName, ...entries.flatMap((entry) => spellingsOfEntry(anImport, entry))])

    for (const specifier of [...specifiers].filter((each) => !/['"\\\n\r]/.test(each))) {
      const led = await this.graph.imagineImport(from, specifier)
      // A package that is not linked yet would be found here, and not by the bundler.
      if (resolvedTargetOf(led).type !== 'file' || (led.to !== anImport.to && !this.givesAll(led.to, anImport)))
        continue
      if (!this.adviser.passes(anImport, { ...led, site: { specifier } }) || this.closesCycle(anImport, led.to))
        continue
      getOrAdd(this.added, from, (): Module[] => []).push(led.to)
      const quote = from.source!.text[site.offset]
      return {
        anImport,
        edits: [{ start: site.offset, end: site.end, text: quote + specifier + quote }],
        summary: `Import it from "${specifier}".`,
      }
    }
    return undefined
  }

  private givesAll(entry: Module, anImport: Import): boolean {
    const bindsNames = anImport.site.bindings!()!.length > 0 && takenBy(anImport).length > 0
    return (
      bindsNames &&
      entry.source !== undefined &&
      namesLackedBy(entry, anImport, this.adviser.names, this.graph.isErased(anImport)).length === 0
    )
  }

  private closesCycle(anImport: Import, entry: Module): boolean {
    const { isErased } = this.graph
    if (entry === anImport.to || isErased(anImport)) return false
    const leadsBack = (follows: (each: Import) => boolean): boolean =>
      closureOf([entry], (module) => [
        ...module.imports.filter(follows).map(({ to }) => to),
        ...(this.added.get(module) ?? []),
      ]).has(anImport.from)
    // Asking what is erased takes a compiler, so it is the second look.
    return leadsBack(({ site }) => site.kind === 'value') && leadsBack((each) => !isErased(each))
  }
}
