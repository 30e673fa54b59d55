import { isScript } from '../shared/file-types.ts'
import { mentionsOfImporting, scanHeader } from './header.ts'
import type { ImportKind } from './kinds.ts'
import { parse } from './parse.ts'
import { scanWithParser } from './parser.ts'
import { partsOf, wholeScript } from './parts.ts'
import { commentsInStyle, scanStyle } from './styles.ts'
import { tokensFrom } from './tokens.ts'
import { noNames, type Comment, type ImportSite, type Range, type Scan, type Script } from './types.ts'

function scanScript(script: Script): Scan {
  const { sites, isWholeStory } = scanHeader(script)
  if (isWholeStory) return { sites }
  const parsed = scanWithParser(script)
  return parsed.problem ? { sites, problem: parsed.problem } : parsed
}

/** `{#await import('./Chart.svelte')}` and the like are no whole expression, so they cannot be parsed. */
function callsAmongTokens(text: string, { start, end }: Range, kind: ImportKind): ImportSite[] {
  const tokens = [...tokensFrom(text, start, end)]
  return tokens.flatMap((keyword, index): ImportSite[] => {
    const [opening, source, closing] = tokens.slice(index + 1, index + 4)
    const isCall =
      /^(?:import|require)$/.test(keyword.value) && opening?.value === '(' && tokens[index - 1]?.value !== '.'
    if (!isCall || !source || !/^(?:StringLiteral|NoSubstitutionTemplate)$/.test(source.type)) return []
    const nodeKind = keyword.value === 'import' ? 'dynamic-import' : 'require'
    const place = { start: keyword.start, offset: source.start, end: source.end }
    return /^[,)]$/.test(closing?.value ?? '')
      ? [{ specifier: source.value.slice(1, -1), kind, nodeKind, names: noNames, ...place }]
      : []
  })
}

function importsInExpression(text: string, range: Range): ImportSite[] {
  const code = text.slice(range.start, range.end)
  if (mentionsOfImporting(code).length === 0) return []
  // In a list, an object is no block and a spread is allowed.
  const { sites, problem } = scanWithParser({ code: `[${code}\n]`, offset: range.start - 1, language: 'tsx' })
  return problem ? callsAmongTokens(text, range, 'value') : sites
}

/** Lists the imports and references of a script, a component, a page or a stylesheet, in the order they are written. */
export function scan(path: string, text: string): Scan {
  if (isScript(path)) return scanScript(wholeScript(path, text))

  const { scripts, styles, linked, expressions, generics = [], problem } = partsOf(path, text)
  const scans = [...scripts.map(scanScript), ...styles.map(scanStyle)]
  const inMarkup = [
    ...expressions.flatMap((range) => importsInExpression(text, range)),
    ...generics.flatMap((range) => callsAmongTokens(text, range, 'type')),
  ]
  return {
    sites: [...linked, ...inMarkup, ...scans.flatMap(({ sites }) => sites)].sort((a, b) => a.offset - b.offset),
    problem: problem ?? scans.find((each) => each.problem)?.problem,
    styleProblem: scans.find((each) => each.styleProblem)?.styleProblem,
  }
}

export function commentsOf(path: string, text: string): Comment[] {
  const { scripts, styles, comments } = partsOf(path, text)
  const inScripts = scripts.flatMap((script) =>
    parse(script).comments.map(({ value, start, end, type }) => ({
      text: value,
      start: script.offset + start,
      end: script.offset + end,
      isBlock: type === 'Block',
    })),
  )
  return [...inScripts, ...styles.flatMap(commentsInStyle), ...comments].sort((a, b) => a.start - b.start)
}
