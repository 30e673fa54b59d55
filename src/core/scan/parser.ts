import type { Node, ParseResult } from 'oxc-parser'
import { referencesInComments } from './comment-references.ts'
import { mentionsOfImporting, statementAt } from './header.ts'
import { gaveUp, parse, walkNodes } from './parse.ts'
import { requireFunctionsIn } from './require-functions.ts'
import { sitesOf } from './sites.ts'
import { isReference, type ImportSite, type Range, type Scan, type Script } from './types.ts'

export function scanWithParser(script: Script): Scan {
  const result = parse(script)
  if (gaveUp(result)) return { sites: [], problem: result.errors[0]!.message }
  const mentions = mentionsOfImporting(script.code)
  const inCode = sitesInRecord(script, result, mentions) ?? sitesInTree(script, result, mentions)
  return { sites: [...referencesInComments(script, result.comments), ...inCode].sort((a, b) => a.offset - b.offset) }
}

/**
 * The tree costs several times as much as the parse. It is not needed where each mention lies in a comment or in a
 * plain statement, as in a bundle that has its imports all over. Undefined if one does not.
 */
export function sitesInRecord(
  script: Script,
  { module, comments, errors }: ParseResult,
  mentions: number[],
): ImportSite[] | undefined {
  if (errors.length > 0 || makesRequire(script)) return undefined
  const sites = new Map<number, ImportSite>()
  const explained: Range[] = [...comments]
  for (const { start, end } of [...module.staticImports, ...module.staticExports]) {
    const site = statementAt(script, start)
    if (!site) continue
    // An import whose names are exported too is listed twice.
    sites.set(start, site)
    explained.push({ start, end })
  }
  explained.sort((a, b) => a.start - b.start)
  let next = 0
  for (const mention of mentions) {
    while (next < explained.length && explained[next]!.end <= mention) next++
    if (next === explained.length || explained[next]!.start > mention) return undefined
  }
  return [...sites.values()]
}

export function sitesInTree(script: Script, { program }: ParseResult, mentions: number[]): ImportSite[] {
  const requires = makesRequire(script) ? requireFunctionsIn(program, script.code) : undefined
  const isModule = program.body.some(({ type }) => /^(?:Import|Export)/.test(type))
  const context = { script, requires, isModule }
  const sites: ImportSite[] = []
  const blocks: Node[] = []
  walkNodes(
    program,
    (node) => (node.type === 'TSModuleBlock' ? blocks.push(node) : sites.push(...sitesOf(node, context))),
    (child) => requires !== undefined || hasMention(child, mentions) || isDecorated(child),
  )
  for (const site of sites) {
    const at = site.start - script.offset
    if (blocks.some(({ start, end }) => start < at && at < end)) site.isInNamespace = true
  }
  // A worker's URL is found twice: as an import, and then as a reference.
  const imported = new Set(sites.filter((site) => !isReference(site)).map(({ offset }) => offset))
  return sites.filter((site) => !isReference(site) || !imported.has(site.offset))
}

const makesRequire = ({ code }: Script): boolean => /createRequire\b/.test(code)

/** Decorators may stand before the start of the node that owns them. */
const isDecorated = (node: Node): boolean =>
  'decorators' in node ? Boolean(node.decorators?.length) : node.type.startsWith('Export')

function hasMention({ start, end }: Node, mentions: number[]): boolean {
  let low = 0
  let high = mentions.length
  while (low < high) {
    const middle = (low + high) >> 1
    if (mentions[middle]! < start) low = middle + 1
    else high = middle
  }
  return low < mentions.length && mentions[low]! < end
}
