import type { Node } from 'oxc-parser'
import { referencesInComments } from './comment-references.ts'
import { mentionsOfImporting } from './header.ts'
import { gaveUp, parse, walkNodes } from './parse.ts'
import { requireFunctionsIn } from './require-functions.ts'
import { sitesOf } from './sites.ts'
import { isReference, type Scan, type Script } from './types.ts'

export function scanWithParser(script: Script): Scan {
  const result = parse(script)
  if (gaveUp(result)) return { sites: [], problem: result.errors[0]!.message }

  const { program } = result
  const requires = script.code.includes('createRequire') ? requireFunctionsIn(program, script.code) : undefined
  const isModule = program.body.some(({ type }) => /^(?:Import|Export)/.test(type))
  const mentions = mentionsOfImporting(script.code)
  const sites = referencesInComments(script, result.comments)
  walkNodes(
    program,
    (node) => sites.push(...sitesOf(node, { script, requires, isModule })),
    (child) => requires !== undefined || hasMention(child, mentions) || isDecorated(child),
  )
  // A worker's URL is found twice: as an import, and then as a reference.
  const imported = new Set(sites.filter((site) => !isReference(site)).map(({ offset }) => offset))
  return {
    sites: sites.filter((site) => !isReference(site) || !imported.has(site.offset)).sort((a, b) => a.offset - b.offset),
  }
}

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
