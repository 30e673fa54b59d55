// Finds the JavaScript and TypeScript in a file.
import { isDeclaration, isPage, isScript } from '../shared/file-types.ts'
import { noNames, type ImportSite, type Language, type Script } from './types.ts'

export interface Parts {
  scripts: Script[]
  /** `<script src>` in a component. */
  linked: ImportSite[]
}

const ATTRIBUTES = String.raw`(?:"[^"]*"|'[^']*'|[^'">])*`
/** Comments, styles and ordinary tags are matched only so that a `<script` inside one is passed over. */
const MARKUP = new RegExp(
  String.raw`<!--[^]*?-->|<style\b[^]*?</style\s*>|(<script(?=[\s>/])${ATTRIBUTES}>)(?:(?<=/>)|([^]*?)</script\s*>)` +
    String.raw`|<[a-z][\w:.-]*(?:\s+[^\s"'<>={}]+(?:=(?:"[^"]*"|'[^']*'))?)+\s*/?>`,
  'gi',
)
const FRONTMATTER = /^(\s*(?:<!--[^]*?-->\s*)*---)([^]*?[\r\n])[ \t]*---/

function languageOf(path: string): Language {
  if (path.endsWith('ts')) return isDeclaration(path) ? 'dts' : 'ts'
  return path.endsWith('tsx') ? 'tsx' : 'jsx'
}

export function partsOf(path: string, text: string): Parts {
  if (isScript(path)) return { scripts: [{ code: text, offset: 0, language: languageOf(path) }], linked: [] }

  const parts: Parts = { scripts: [], linked: [] }
  const isAstro = path.endsWith('.astro')
  const frontmatter = isAstro ? FRONTMATTER.exec(text) : null
  if (frontmatter) parts.scripts.push({ code: frontmatter[2]!, offset: frontmatter[1]!.length, language: 'ts' })

  const markupStart = frontmatter?.[0].length ?? 0
  for (const { 1: tag, 2: code = '', index } of text.slice(markupStart).matchAll(MARKUP)) {
    if (!tag || !isBundled(tag, path)) continue
    const start = markupStart + index
    const lang = attribute(tag, 'lang')?.value ?? (isAstro ? 'ts' : 'js')
    parts.scripts.push({ code, offset: start + tag.length, language: languageOf(lang.replace('typescript', 'ts')) })

    const src = attribute(tag, 'src')
    if (!src || isPage(path) || path.endsWith('.svelte') || /^(?:\w+:|\/)/.test(src.value)) continue
    const place = { start, offset: start + src.offset, end: start + src.offset + src.value.length + 2 }
    parts.linked.push({ specifier: src.value, kind: 'value', nodeKind: 'import', names: noNames, ...place })
  }
  return parts
}

function attribute(tag: string, name: string): { value: string; offset: number } | undefined {
  const match = new RegExp(String.raw`(\s${name}\s*=\s*)(?:"([^"]*)"|'([^']*)'|([^\s>]+))`).exec(tag)
  return match ? { value: match[2] ?? match[3] ?? match[4]!, offset: match.index + match[1]!.length } : undefined
}

function isBundled(tag: string, path: string): boolean {
  const type = attribute(tag, 'type')?.value
  if (isPage(path)) return type === 'module'
  return !/\sis:inline\b/.test(tag) && (type === undefined || /^module$|(?:java|type)script$/.test(type))
}

/** The file's text with its scripts blanked out, so that offsets still hold. */
export function markupOf(text: string, scripts: Script[]): string {
  return scripts.reduce(
    (markup, { code, offset }) =>
      markup.slice(0, offset) + ' '.repeat(code.length) + markup.slice(offset + code.length),
    text,
  )
}

/** `{#await import('./Chart.svelte')}` and the like: imports in a component's markup, outside its scripts. */
export function markupImports(markup: string): ImportSite[] {
  const calls = /<!--[^]*?-->|((?:\{|[@:][\w.:-]+=")[^{}"<]*?)(import\(\s*)(['"])([^'"\\\r\n]+)\3\s*[,)]/g
  return [...markup.matchAll(calls)].flatMap(({ 1: opening, 2: call, 4: specifier, index }): ImportSite[] => {
    if (!opening || !call || !specifier) return []
    const start = index + opening.length
    const offset = start + call.length
    const end = offset + specifier.length + 2
    return [{ specifier, kind: 'value', nodeKind: 'dynamic-import', names: noNames, start, offset, end }]
  })
}
