import type { NoCyclesConfig } from '../config/model.ts'
import type { Classifier } from '../elements/classifier.ts'
import type { Import, Module } from '../graph/types.ts'
import { isReference } from '../scan/types.ts'
import { memoize } from '../shared/collections.ts'
import { leadingTo } from './chains.ts'
import { compileMessage } from './message.ts'
import { cyclicGroups, shortestCycle, type Arc } from './strong-components.ts'
import type { Finding, Rule, WholeGraph } from './types.ts'

type Link = Arc<string> & { edge: Import }

const MAX_NAMED = 6

export function noCyclesRule(config: NoCyclesConfig, classifier: Classifier): Rule {
  const { label, severity, between, countsTypes, countsLazy } = config
  const message = compileMessage(config.message)
  const nodeOf = (file: Module): string | undefined =>
    between === 'files' ? file.name : classifier.describeImporter(file).element?.path

  function linkFor(edge: Import): Link | undefined {
    if (edge.to.type !== 'file' || edge.origin === 'internal' || !edge.runsTarget) return undefined
    const { site } = edge
    const isLazy = site.nodeKind === 'dynamic-import' && site.kind === 'value' && !site.isEager
    if (isReference(site) || (isLazy && !countsLazy)) return undefined
    const [from, to] = [nodeOf(edge.from), nodeOf(edge.to)]
    if (from === undefined || to === undefined || (between === 'elements' && from === to)) return undefined
    return { from, to, edge }
  }

  function findingFor(first: Link, group: Link[]): Finding {
    const cycle = shortestCycle(first, group)
    const names = cycle.map(({ from }) => from)
    const shown = names.length > MAX_NAMED ? [...names.slice(0, MAX_NAMED), `${names.length - MAX_NAMED} more`] : names
    const fault = `These ${between} import each other in a cycle: ${[...shown, first.from].join(' > ')} (${label}).`
    return {
      rule,
      decidedBy: label,
      message: message ? `${fault} ${message(classifier.describeImport(first.edge))}` : fault,
      file: first.edge.from,
      edge: first.edge,
      chain: cycle.map(({ edge }) => edge),
      cycle: {
        edges: group.map(({ edge }) => edge),
        placedOn: (edge) =>
          findingFor(
            group.find((link) => link.edge === edge)!,
            group,
          ),
      },
    }
  }

  const counts = (edge: Import, graph: WholeGraph): boolean => countsTypes || !graph.isErased(edge)

  function check(graph: WholeGraph): Finding[] {
    const inOrder = (file: Module): Import[] => file.imports.toSorted((a, b) => a.site.offset - b.site.offset)
    const links = graph.files
      .filter((file) => graph.isChecked(file) && !file.builtFrom)
      .flatMap(inOrder)
      .flatMap((edge) => linkFor(edge) ?? [])
    // Each pass narrows the last, so that only imports on a cycle are compiled for erasure or use up a comment.
    // A silenced import is taken out of the graph: it must not hide the other cycles of its group.
    const narrow = (kept: Link[], keeps: (edge: Import) => boolean): Link[] =>
      cyclicGroups<string, Link>(kept)
        .flat()
        .filter(({ edge }) => keeps(edge))
    const real = narrow(links, (edge) => counts(edge, graph))
    const unsilenced = narrow(real, (edge) => !graph.isWaived(edge))
    return cyclicGroups<string, Link>(unsilenced).map((group) => findingFor(group[0]!, group))
  }

  // A build that reaches a file reaches every cycle of files through it. Between elements, other files may close one.
  const couldRefuse = (edge: Import, graph: WholeGraph): boolean =>
    between === 'elements' && linkFor(edge) !== undefined && counts(edge, graph)

  function wouldRefuse(graph: WholeGraph): (edge: Import) => boolean {
    const counted = (edge: Import): Link | undefined =>
      countsTypes || edge.site.kind === 'value' ? linkFor(edge) : undefined
    const links = graph.files.flatMap(({ imports }) => imports.flatMap((edge) => counted(edge) ?? []))
    const leadingBackTo = memoize((node: string) => leadingTo([node], links))
    return (edge) => {
      const link = counted(edge)
      return link !== undefined && leadingBackTo(link.from).has(link.to)
    }
  }

  const rule: Rule = { name: 'noCycles', label, severity, whole: { check, couldRefuse, wouldRefuse } }
  return rule
}
