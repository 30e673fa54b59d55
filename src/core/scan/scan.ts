import { isComponent, isScript } from '../shared/file-types.ts'
import { scanHeader } from './header.ts'
import { parse, scanWithParser } from './parser.ts'
import { markupImports, markupOf, partsOf } from './scripts.ts'
import type { Comment, Scan, Script } from './types.ts'

function scanScript(script: Script): Scan {
  const { sites, isWholeStory } = scanHeader(script)
  if (isWholeStory) return { sites }
  const parsed = scanWithParser(script)
  return parsed.problem ? { sites, problem: parsed.problem } : parsed
}

/** Lists the imports of a script, a component or an HTML page, in the order they are written. */
export function scan(path: string, text: string): Scan {
  const { scripts, linked } = partsOf(path, text)
  if (isScript(path)) return scanScript(scripts[0]!)

  const scans = scripts.map(scanScript)
  const inMarkup = isComponent(path) && text.includes('import(') ? markupImports(markupOf(text, scripts)) : []
  return {
    sites: [...linked, ...inMarkup, ...scans.flatMap(({ sites }) => sites)].sort((a, b) => a.offset - b.offset),
    problem: scans.find(({ problem }) => problem)?.problem,
  }
}

export function commentsOf(path: string, text: string): Comment[] {
  const { scripts } = partsOf(path, text)
  const inScripts = scripts.flatMap((script) =>
    parse(script).comments.map(({ value, start, end, type }) => ({
      text: value,
      start: script.offset + start,
      end: script.offset + end,
      isBlock: type === 'Block',
    })),
  )
  const inMarkup = [...markupOf(text, scripts).matchAll(/<!--([^]*?)-->/g)].map((match) => ({
    text: match[1]!,
    start: match.index,
    end: match.index + match[0].length,
    isBlock: true,
  }))
  return [...inScripts, ...inMarkup].sort((a, b) => a.start - b.start)
}
