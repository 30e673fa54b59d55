import type { Field } from '../../config/field.ts'
import { leadingTo } from '../../graph/chains.ts'
import { cyclicGroups, shortestCycle, type Arc } from '../../graph/strong-components.ts'
import { isBuilt } from '../../graph/twins.ts'
import type { Import, Module } from '../../graph/types.ts'
import { isReference } from '../../scan/types.ts'
import { isRecord, memoize } from '../../shared/collections.ts'
import { compileMessage } from '../common/message.ts'
import { readRuleBlock, type RuleConfig } from '../common/rule-block.ts'
import type { Refusal, RuleBody, RuleContext, RuleKind, WholeGraph } from '../types.ts'

type Link = Arc<string> & { edge: Import }

const MAX_NAMED = 6

function read(option: Field, { classifier }: RuleContext): RuleBody {
  const isBlock = isRecord(option.value)
  const config: RuleConfig = isBlock
    ? readRuleBlock(option, ['between', 'types', 'dynamic'])
    : { label: option.path, severity: 'error' }
  const { label, severity } = config
  const between = (isBlock ? option.get('between') : option).oneOf(['files', 'elements'], 'files')
  const [countsTypes, countsLazy] = [option.get('types').boolean(false), option.get('dynamic').boolean(true)]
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

  function findingFor(first: Link, group: Link[]): Refusal {
    const cycle = shortestCycle(first, group)
    const names = cycle.map(({ from }) => from)
    const shown = names.length > MAX_NAMED ? [...names.slice(0, MAX_NAMED), `${names.length - MAX_NAMED} more`] : names
    const fault = `These ${between} import each other in a cycle: ${[...shown, first.from].join(' > ')} (${label}).`
    return {
      decidedBy: label,
      refusal: message ? `${fault} ${message(classifier.describeImport(first.edge))}` : fault,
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

  function check(graph: WholeGraph): Refusal[] {
    const inOrder = (file: Module): Import[] => file.imports.toSorted((a, b) => a.site.offset - b.site.offset)
    const links = graph.files
      .filter((file) => graph.isChecked(file) && !isBuilt(file))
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

  return {
    label,
    severity,
    needsElements: between === 'elements',
    onGraph: { check, couldRefuse, wouldRefuse },
    advise: (_, passes) =>
      passes({ nodeKind: 'dynamic-import' }) ? 'Load it with `import()`, or remove the import.' : undefined,
  }
}

export const noCycles: RuleKind = { read }
