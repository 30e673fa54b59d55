// The references of CSS, Sass and Less. All three are read as CSS tokens, which damage to one rule does not derail.
import type { CSSToken } from '@csstools/css-tokenizer'
import { cssTokenizer } from '../shared/libraries.ts'
import { referenceSite, type Comment, type ImportSite, type Scan, type Style } from './types.ts'

const MAY_REFER =
  /@(?:import|use|forward|plugin|config|reference)|from\s*['"/]|(?:url|src|import|image-set|load-css|data-uri)\(|\\\w/i
const STRING_URL_OR_COMMENT =
  /"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'|url\(\s*[^'"\s)][^)\n]*\)|\/\*[^]*?\*\/|\/\/.*/gi
/** In the indented syntax a comment needs no end: it takes in the lines that are indented below it. */
const INDENTED_COMMENT = /^([ \t]*)\/[/*].*(?:\r?\n(?:[ \t]*\r?\n)*\1[ \t].*)*/gm
const UNQUOTED_IMPORT = /^([ \t]*@import[ \t]+)([^'"\s(][^'"\r\n(]*)$/gm

/** What the browser fetches, what Sass has built in, and what only a variable knows. */
const NAMES_NO_FILE = /^(?:$|(?!pkg:)[a-z][\w+.-]*:|\/\/|%23|[$@][\w-]+$|\$[\w-]+\s*\+)|[#@]\{/i

/** For each keyword that starts a statement, the tokens that a file's name may follow. */
const NAME_FOLLOWS: Record<string, RegExp | undefined> = {
  '@import': /^(?:@import|,|\))$/,
  '@use': /^@use$/,
  '@forward': /^@forward$/,
  '@value': /^from$/,
  composes: /^from$/,
  'compose-with': /^from$/,
  // Tailwind's, and Less's `@plugin`.
  '@reference': /^@reference$/,
  '@config': /^@config$/,
  '@plugin': /^@plugin$/,
}

/** For each function that takes a file's name, the tokens that it may follow. */
const ARGUMENT_FOLLOWS: Record<string, RegExp | undefined> = {
  'load-css(': /^(?:load-css\(|url:)$/,
  'import(': /^import\($/,
  'src(': /^src\($/,
  'image-set(': /^(?:image-set\(|,)$/,
  'data-uri(': /^(?:data-uri\(|,)$/,
}

export function commentsInStyle({ code, offset, syntax }: Style): Comment[] {
  const indented = syntax === 'sass' ? [...code.matchAll(INDENTED_COMMENT)] : []
  const rest = syntax === 'sass' ? code.replace(INDENTED_COMMENT, (text) => ' '.repeat(text.length)) : code
  return [...indented, ...rest.matchAll(STRING_URL_OR_COMMENT)].flatMap(({ 0: written, index }) => {
    const text = written.trimStart()
    const isBlock = text.startsWith('/*')
    if (!isBlock && (!text.startsWith('//') || syntax === 'css')) return []
    const end = offset + index + written.length
    return { text: text.slice(2).replace(/\*\/$/, ''), start: end - text.length, end, isBlock, place: 'style' as const }
  })
}

function withoutComments(style: Style): string {
  let [text, done] = ['', 0]
  for (const { start, end } of commentsInStyle({ ...style, offset: 0 }).sort((a, b) => a.start - b.start)) {
    text += style.code.slice(done, start) + ' '.repeat(end - start)
    done = end
  }
  return text + style.code.slice(done)
}

export function scanStyle(style: Style): Scan {
  if (!MAY_REFER.test(style.code)) return { sites: [] }
  const { offset, syntax } = style
  const { tokenize, ParseErrorMessage } = cssTokenizer()
  const code = syntax === 'css' ? style.code : withoutComments(style)
  const sites: ImportSite[] = []
  let styleProblem: string | undefined
  const onParseError = ({ message }: Error): void => {
    // Sass allows more in `url()` than CSS does. Only what is left open can hide a reference.
    if (/EOF|newline/i.test(Object.entries(ParseErrorMessage).find(([, text]) => text === message)?.[0] ?? ''))
      styleProblem ??= message.replace(/\.$/, '')
  }
  const tokens = tokenize({ css: code }, { onParseError }).filter(
    ([type]) => !/^(?:whitespace-token|comment)$/.test(type),
  )

  const add = (written: string, start: number, end: number, lookup: ImportSite['lookup']): void => {
    const specifier = written.trim()
    if (NAMES_NO_FILE.test(specifier) || (lookup === 'url' && specifier[0] === '#')) return
    sites.push(
      referenceSite(specifier, { start: offset + start, offset: offset + start, end: offset + end }, { lookup }),
    )
  }
  /** The first word of the statement, for as long as a name of a file may follow it. */
  let keyword = ''
  const calls: string[] = []
  const words = tokens.map(wordOf)
  const wordAt = (index: number): string => words[index] ?? ''
  tokens.forEach((token, index) => {
    const [type, text, start, last] = token
    const before = (wordAt(index - 1) === ':' ? wordAt(index - 2) : '') + wordAt(index - 1)
    const isInUrl = type === 'url-token' || (type === 'string-token' && before === 'url(' && wordAt(index + 1) === ')')
    if (type === 'at-keyword-token' || /^compose(?:s|-with)$/.test(wordAt(index))) keyword = wordAt(index)
    else if (/^[;{}]$/.test(text) || (syntax === 'sass' && before !== ',' && startsLine(code, start))) keyword = ''
    if (type === 'function-token' || type === '(-token') calls.push(wordAt(index))
    else if (type === ')-token') calls.pop()

    const call = calls.at(-1) ?? ''
    if (isInUrl && keyword !== '@namespace') {
      const inner = type === 'url-token' ? start + /^[^(]*\(\s*/.exec(text)![0].length : start
      // Sass leaves `@import url()` to the browser, where Less loads it.
      const lookup = keyword !== '@import' ? 'url' : syntax === 'less' ? syntax : 'css'
      add(valueOf(token), inner, type === 'url-token' ? last : last + 1, lookup)
    } else if (type !== 'string-token') return
    else if (ARGUMENT_FOLLOWS[call]?.test(before)) {
      // Less's `data-uri()` may take a media type first.
      const isWhole = wordAt(index + 1) !== '+' && (call !== 'data-uri(' || wordAt(index + 1) === ')')
      if (isWhole) add(valueOf(token), start, last + 1, /^(?:load-css|import)/.test(call) ? syntax : 'url')
    } else if (NAME_FOLLOWS[keyword]?.test(before) || (before === 'from' && wordAt(index - 2).startsWith('--'))) {
      // In a CSS module, `var(--a from './b.css')` takes a variable of another.
      add(valueOf(token), start, last + 1, /^@(?:config|plugin)$/.test(keyword) ? undefined : syntax)
    }
  })
  for (const { 1: head, 2: list, index } of syntax === 'sass' ? code.matchAll(UNQUOTED_IMPORT) : []) {
    for (const { 0: name, index: at } of list!.matchAll(/[^\s,]+/g))
      add(name, index + head!.length + at, index + head!.length + at + name.length, syntax)
  }
  return { sites, ...(styleProblem && { styleProblem }) }
}

const valueOf = (token: CSSToken): string => (token[4] as { value: string }).value

/** A name may be written in any case and with escapes: `\75 RL(` is `url(`. */
function wordOf(token: CSSToken): string {
  const [type, text] = token
  const isEscaped = text.includes('\\') && /^(?:ident|function|at-keyword)-token$/.test(type)
  const word = isEscaped ? (text[0] === '@' ? '@' : '') + valueOf(token) + (type === 'function-token' ? '(' : '') : text
  return word.toLowerCase().replace(/^-webkit-/, '')
}

const startsLine = (code: string, offset: number): boolean =>
  /\n[ \t]*$/.test(code.slice(Math.max(offset - 200, 0), offset))
