import type { Field } from '../../config/field.ts'
import { leadingTo } from '../../graph/chains.ts'
import { type Arc, cyclicGroups, shortestCycle } from '../../graph/strong-components.ts'
import { isBuilt } from '../../graph/twins.ts'
import type { GraphFacts, Import, Module } from '../../graph/types.ts'
import { compileGlobs } from '../../patterns/glob.ts'
import { isReference } from '../../scan/types.ts'
import { isRecord, memoize } from '../../shared/collections.ts'
import { relativePath } from '../../shared/paths.ts'
import { appending } from '../common/message.ts'
import { readRuleBlock, type RuleConfig } from '../common/rule-block.ts'
import type { Refusal, RuleBody, RuleContext, RuleKind, WholeGraph } from '../types.ts'

type Link = Arc<string> & { anImport: Import }

const MAX_NAMED = 6

interface Between {
  noun: 'files' | 'elements' | 'packages'
  nodeOf: (file: Module, facts: GraphFacts) => string | undefined
}

function readBetween(field: Field, { classifier, selectors, root }: RuleContext): Between {
  if (isRecord(field.value)) {
    selectors.side(field.object(['type']))
    const isOfType = compileGlobs(
      field
        .get('type')
        .oneOrMany()
        .map((type) => type.glob()),
      true,
    )
    const nodeOf = (file: Module): string | undefined => {
      const { element } = classifier.describeImporter(file)
      return (element ? [element, ...element.parents] : []).find(({ types }) => types?.some(isOfType))?.path
    }
    return { noun: 'elements', nodeOf }
  }
  const noun = field.oneOf(['files', 'elements', 'packages'], 'files')
  const nodes: Record<typeof noun, Between['nodeOf']> = {
    files: (file) => file.name,
    elements: (file) => classifier.describeImporter(file).element?.path,
    packages(file, { workspace }) {
      const owner = workspace.packageOf(file)
      return owner && (relativePath(root, owner.folder) || '.')
    },
  }
  return { noun, nodeOf: nodes[noun] }
}

function read(option: Field, context: RuleContext): RuleBody {
  const { classifier } = context
  const isBlock = isRecord(option.value)
  const config: RuleConfig = isBlock
    ? readRuleBlock(option, ['between', 'types', 'dynamic'])
    : { label: option.path, severity: 'error' }
  const { label, severity } = config
  const { noun: between, nodeOf } = readBetween(isBlock ? option.get('between') : option, context)
  const [countsTypes, countsLazy] = [option.get('types').boolean(false), option.get('dynamic').boolean(true)]
  const withMessage = appending(config.message, classifier)
  function linkFor(anImport: Import, facts: GraphFacts): Link | undefined {
    if (anImport.to.type !== 'file' || anImport.origin === 'internal' || !anImport.runsTarget) return undefined
    const { site } = anImport
    const isLazy = site.nodeKind === 'dynamic-import' && site.kind === 'value' && !site.isEager
    if (isReference(site) || (isLazy && !countsLazy)) return undefined
    const [from, to] = [nodeOf(anImport.from, facts), nodeOf(anImport.to, facts)]
    if (from === undefined || to === undefined || (between !== 'files' && from === to)) return undefined
    return { from, to, anImport }
  }

  function findingFor(first: Link, group: Link[]): Refusal {
    const cycle = shortestCycle(first, group)
    const names = cycle.map(({ from }) => from)
    const shown = names.length > MAX_NAMED ? [...names.slice(0, MAX_NAMED), `${names.length - MAX_NAMED} more`] : names
    const fault = `These ${between} import each other in a cycle: ${[...shown, first.from].join(' > ')} (${label}).`
    const { anImport } = first
    const refusal = withMessage(fault, anImport)
    const importsOf = (links: Link[]): Import[] => links.map((link) => link.anImport)
    const imports = importsOf(group)
    const placedOn = (other: Import): Refusal => findingFor(group[imports.indexOf(other)]!, group)
    const chain = importsOf(cycle)
    return { decidedBy: label, refusal, file: anImport.from, anImport, chain, cycle: { imports, placedOn } }
  }

  const counts = (anImport: Import, graph: WholeGraph): boolean => countsTypes || !graph.isErased(anImport)

  function check(graph: WholeGraph): Refusal[] {
    const inOrder = (file: Module): Import[] => file.imports.toSorted((a, b) => a.site.offset - b.site.offset)
    const links = graph.files
      .filter((file) => graph.isChecked(file) && !isBuilt(file))
      .flatMap(inOrder)
      .flatMap((anImport) => linkFor(anImport, graph) ?? [])
    // Each pass narrows the last, so that only imports on a cycle are compiled for erasure or use up a comment.
    // A silenced import is taken out of the graph: it must not hide the other cycles of its group.
    const narrow = (kept: Link[], keeps: (anImport: Import) => boolean): Link[] =>
      cyclicGroups<string, Link>(kept)
        .flat()
        .filter(({ anImport }) => keeps(anImport))
    const real = narrow(links, (anImport) => counts(anImport, graph))
    const unsilenced = narrow(real, (anImport) => !graph.isWaived(anImport))
    return cyclicGroups<string, Link>(unsilenced).map((group) => findingFor(group[0]!, group))
  }

  // A build that reaches a file reaches every cycle of files through it. Between elements, other files may close one.
  const couldRefuse = (anImport: Import, graph: WholeGraph): boolean =>
    (between !== 'files' || graph.variesByBuild()) && linkFor(anImport, graph) !== undefined && counts(anImport, graph)

  function wouldRefuse(graph: WholeGraph): (anImport: Import) => boolean {
    const counted = (anImport: Import): Link | undefined =>
      countsTypes || anImport.site.kind === 'value' ? linkFor(anImport, graph) : undefined
    const links = graph.files.flatMap(({ imports }) => imports.flatMap((anImport) => counted(anImport) ?? []))
    const leadingBackTo = memoize((node: string) => leadingTo([node], links))
    return (anImport) => {
      const link = counted(anImport)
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

export const noCycles: RuleKind = { read: (option, context) => option.oneOrMany().map((item) => read(item, context)) }
