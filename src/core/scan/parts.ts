// Finds the JavaScript and TypeScript in a file.
import { isDeclaration, isScript } from '../shared/file-types.ts'
import { readMarkup } from './components/markup.ts'
import { emptyMarkup, type Block, type Markup } from './components/types.ts'
import { readVue } from './components/vue.ts'
import { tokensFrom } from './tokens.ts'
import { noNames, type ImportSite, type Language, type Script } from './types.ts'

export interface Parts extends Omit<Markup, 'blocks'> {
  scripts: Script[]
  /** `<script src>` in a component. */
  linked: ImportSite[]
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
    const bound = name === 'style' ? text.slice(start, end).matchAll(/v-bind\s*\(\s*['"]?([\w$]+)/g) : []
    for (const [, variable] of bound) markup.names.push(variable!)
  }
  return {
    ...markup,
    scripts: scriptsIn(text, scripts),
    linked: scripts.flatMap(linkOf),
    mayUseAnything: template?.attributes.has('src') || template?.attributes.has('lang'),
  }
}

function svelteParts(text: string): Parts {
  const { blocks, ...markup } = readMarkup(text, 'svelte')
  const isData = (block: Block): boolean => /json$/.test(valueOf(block, 'type') ?? '')
  const scripts = blocks.filter((block) => block.name === 'script' && !block.isNested && !isData(block))
  return { ...markup, scripts: scriptsIn(text, scripts), linked: [] }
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
  return { ...markup, scripts, linked: bundled.flatMap(linkOf) }
}

function pageParts(text: string): Parts {
  const { blocks, ...markup } = readMarkup(text, 'html')
  const modules = blocks.filter((block) => block.name === 'script' && valueOf(block, 'type') === 'module')
  return { ...markup, scripts: scriptsIn(text, modules), linked: [] }
}

export function partsOf(path: string, text: string): Parts {
  if (isScript(path))
    return { ...emptyMarkup(), scripts: [{ code: text, offset: 0, language: languageOf(path) }], linked: [] }
  if (path.endsWith('.vue')) return vueParts(text)
  if (path.endsWith('.svelte')) return svelteParts(text)
  return path.endsWith('.astro') ? astroParts(text) : pageParts(text)
}
