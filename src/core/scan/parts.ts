// Finds the scripts and styles in a file.
import { isDeclaration, isPage, isScript, styleSyntaxOf } from '../shared/file-types.ts'
import { readMarkup } from './components/markup.ts'
import { readMdx } from './components/mdx.ts'
import { emptyMarkup, type Block, type Markup } from './components/types.ts'
import { readVue } from './components/vue.ts'
import { tokensFrom } from './tokens.ts'
import { noNames, type ImportSite, type Language, type Range, type Script, type Style } from './types.ts'

export interface Parts extends Omit<Markup, 'blocks'> {
  scripts: Script[]
  styles: Style[]
  /** `<script src>` and the like in a component. */
  linked: ImportSite[]
  /** Code that holds only types. */
  generics?: Range[]
  /** Set if the markup cannot be read from here, so that it may use any import. */
  mayUseAnything?: boolean
}

function languageOf(path: string): Language {
  if (path.endsWith('ts')) return isDeclaration(path) ? 'dts' : 'ts'
  return path.endsWith('tsx') ? 'tsx' : 'jsx'
}

const valueOf = ({ attributes }: Block, name: string): string | undefined => attributes.get(name)?.value

function scriptsIn(text: string, blocks: Block[], usualLanguage = 'js'): Script[] {
  return blocks.map((block) => ({
    code: text.slice(block.start, block.end),
    offset: block.start,
    language: languageOf((valueOf(block, 'lang') ?? usualLanguage).replace('typescript', 'ts')),
  }))
}

function stylesIn(text: string, blocks: Block[]): Style[] {
  return blocks.flatMap((block) => {
    const syntax = block.name === 'style' && styleSyntaxOf(`.${valueOf(block, 'lang') ?? 'css'}`)
    return syntax ? { code: text.slice(block.start, block.end), offset: block.start, syntax } : []
  })
}

/** The type parameters in an attribute of a script, such as Vue's `generic`, may import types. */
const genericsIn = (blocks: Block[], name: string): Range[] =>
  blocks
    .flatMap(({ attributes }) => attributes.get(name) ?? [])
    .map(({ offset, end }) => ({ start: offset + 1, end: end - 1 }))

function linkOf({ attributes, tagStart }: Block): ImportSite[] {
  const src = attributes.get('src')
  if (!src?.value || /^(?:\w+:|\/)/.test(src.value)) return []
  const { value: specifier, offset, end } = src
  return [{ specifier, kind: 'value', nodeKind: 'import', names: noNames, start: tagStart, offset, end }]
}

function vueParts(text: string): Parts {
  const { blocks, ...markup } = readVue(text)
  const scripts = blocks.filter(({ name }) => name === 'script')
  const template = blocks.find(({ name }) => name === 'template')
  for (const { name, start, end } of blocks) {
    const bound = name === 'style' ? text.slice(start, end).matchAll(/v-bind\s*\(([^;]*)/g) : []
    // The rest of the declaration may have more words than the expression, which can only keep an import.
    for (const [, rest] of bound) markup.names.push(...(rest!.match(/[\w$]+/g) ?? []))
  }
  return {
    ...markup,
    scripts: scriptsIn(text, scripts),
    styles: stylesIn(text, blocks),
    generics: genericsIn(scripts, 'generic'),
    linked: blocks.flatMap(linkOf),
    mayUseAnything: template?.attributes.has('src') || template?.attributes.has('lang'),
  }
}

function svelteParts(text: string): Parts {
  const { blocks, ...markup } = readMarkup(text, 'svelte')
  const isData = (block: Block): boolean => (valueOf(block, 'type') ?? '').endsWith('json')
  const scripts = blocks.filter((block) => block.name === 'script' && !block.isNested && !isData(block))
  const topLevel = blocks.filter(({ isNested }) => !isNested)
  const generics = genericsIn(scripts, 'generics')
  return { ...markup, scripts: scriptsIn(text, scripts), styles: stylesIn(text, topLevel), generics, linked: [] }
}

/** A fence ends it wherever code could go on, but not in a string or a comment. */
function frontmatterOf(text: string): Script | undefined {
  const offset = /^(?:\s|<!--[^]*?-->)*---/.exec(text)?.[0].length
  if (offset === undefined) return undefined
  for (const { value, start } of tokensFrom(text, offset)) {
    if (value === '--' && text[start + 2] === '-') return { code: text.slice(offset, start), offset, language: 'ts' }
  }
  return { code: text.slice(offset), offset, language: 'ts' }
}

function astroParts(text: string): Parts {
  const frontmatter = frontmatterOf(text)
  const { blocks, ...markup } = readMarkup(text, 'astro', frontmatter && frontmatter.offset + frontmatter.code.length)
  // Any other attribute makes Astro leave the script in the page as it is.
  const bundled = blocks.filter(
    ({ name, attributes }) => name === 'script' && [...attributes.keys()].every((key) => key === 'src'),
  )
  const scripts = [...(frontmatter ? [frontmatter] : []), ...scriptsIn(text, bundled, 'ts')]
  return { ...markup, scripts, styles: stylesIn(text, blocks), linked: bundled.flatMap(linkOf) }
}

function pageParts(text: string): Parts {
  const { blocks, ...markup } = readMarkup(text, 'html')
  const modules = blocks.filter((block) => block.name === 'script' && valueOf(block, 'type') === 'module')
  return { ...markup, scripts: scriptsIn(text, modules), styles: stylesIn(text, blocks), linked: [] }
}

function mdxParts(text: string): Parts {
  const { blocks, ...markup } = readMdx(text)
  return { ...markup, scripts: scriptsIn(text, blocks), styles: [], linked: [] }
}

export const wholeScript = (path: string, code: string): Script => ({ code, offset: 0, language: languageOf(path) })

export function partsOf(path: string, text: string): Parts {
  const none: Parts = { ...emptyMarkup(), scripts: [], styles: [], linked: [] }
  if (isScript(path)) return { ...none, scripts: [wholeScript(path, text)] }
  const syntax = styleSyntaxOf(path)
  if (syntax) return { ...none, styles: [{ code: text, offset: 0, syntax }] }
  const split = { vue: vueParts, svelte: svelteParts, astro: astroParts, mdx: mdxParts, html: pageParts }
  return split[(isPage(path) ? 'html' : path.slice(path.lastIndexOf('.') + 1)) as keyof typeof split]?.(text) ?? none
}
