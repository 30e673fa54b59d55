// Splits a Svelte or Astro file, or an HTML page. Those compilers are too heavy to depend on, and no HTML parser knows
// that `{…}` is code, in which `<script>` may be only a string. A seeded test holds this reader to the compilers.
import { tokensFrom } from '../tokens.ts'
import { emptyMarkup, type Attribute, type Markup } from './types.ts'

export type Dialect = 'svelte' | 'astro' | 'html'

const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/
/** The elements in which `<` starts no tag. */
const HOLDS_TEXT = { svelte: /^textarea$/, astro: /^(?:textarea|title)$/, html: /^(?:textarea|title|noscript)$/ }

/** Most expressions hold nothing in which a `}` could hide, and need no tokens. */
const PLAIN_CODE = /[^{}'"`/<\\]*\}/y

class MarkupReader {
  readonly markup = emptyMarkup()
  private readonly open: { name: string; firstBlock: number }[] = []

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
  ) {}

  /** Reads to the end of the file, or for markup inside code, to the end of one element. */
  readNodes(start: number, isInCode = false): number {
    const floor = this.open.length
    let at = start
    do {
      at = this.find(this.dialect === 'html' ? /</g : /[<{]/g, at)
      if (at < this.text.length) at = this.text[at] === '<' ? this.readTag(at, floor) : this.readMustache(at, floor)
    } while (at < this.text.length && (!isInCode || this.open.length > floor))
    return at
  }

  private find(pattern: RegExp, start: number): number {
    pattern.lastIndex = start
    return pattern.exec(this.text)?.index ?? this.text.length
  }

  private match(pattern: RegExp, start: number): string {
    pattern.lastIndex = start
    return pattern.exec(this.text)?.[0] ?? ''
  }

  private findEnd(pattern: RegExp, start: number, what: string): number {
    const end = this.find(pattern, start)
    if (end === this.text.length) this.leftOpen(what)
    return end
  }

  private leftOpen(what: string): number {
    // A browser closes whatever a page leaves open.
    if (this.dialect !== 'html') this.markup.problem ??= `${what} is never closed`
    return this.text.length
  }

  private enter(name: string): void {
    this.open.push({ name, firstBlock: this.markup.blocks.length })
  }

  /** An element that has no end tag, such as `<p>`, is not known to hold anything. */
  private leave(name: string, floor: number): void {
    const index = this.open.findLastIndex((element) => element.name === name)
    if (index < floor) return
    for (const block of this.markup.blocks.slice(this.open.splice(index)[0]!.firstBlock)) block.isNested = true
  }

  private readMustache(start: number, floor: number): number {
    const keyword = this.dialect === 'svelte' ? this.match(/\{\s*[#:@/][a-z]+/y, start) : ''
    if (keyword.includes('#')) this.enter('#')
    if (keyword.includes('/')) this.leave('#', floor)
    return this.readCode(start + (keyword.length || 1))
  }

  /** Reads up to the `}` that ends an expression. In Astro, code may hold markup in turn. */
  private readCode(offset: number): number {
    const plain = this.match(PLAIN_CODE, offset)
    if (!plain) return this.readTokens(offset)
    this.markup.expressions.push({ start: offset, end: offset + plain.length - 1 })
    return offset + plain.length
  }

  private readTokens(offset: number): number {
    let depth = 0
    let start = offset
    resume: for (;;) {
      let templates = 0
      for (const token of tokensFrom(this.text, start)) {
        const { type, value, followsValue } = token
        templates += Number(type === 'TemplateHead') - Number(type === 'TemplateTail')
        if (value === '{') depth++
        const isEnd = value === '}' && depth-- === 0
        const mayBeTag = value === '<' && this.dialect === 'astro' && !followsValue && templates === 0
        if (!isEnd && !(mayBeTag && this.match(/[a-z>!]/iy, token.end))) continue
        this.markup.expressions.push({ start, end: token.start })
        if (isEnd) return token.end
        start = this.readNodes(token.start, true)
        continue resume
      }
      return this.leftOpen('an expression')
    }
  }

  private readTag(start: number, floor: number): number {
    const { text, dialect, markup } = this
    if (text.startsWith('<!--', start)) {
      const end = this.findEnd(/-->/g, start + 2, 'a comment')
      markup.comments.push({ text: text.slice(start + 4, end), start, end: end + 3, isBlock: true, place: 'markup' })
      return end + 3
    }
    const opening = this.match(/<\/?(?:[\p{L}_$][^\s/>]*|(?=>))/uy, start)
    if (!opening) return start + 1
    const written = opening.replace(/^<\/?/, '')
    const name = dialect === 'html' ? written.toLowerCase() : written
    if (opening[1] === '/') {
      this.leave(name, floor)
      return this.find(/>/g, start) + 1
    }

    const isBlock = name === 'script' || name === 'style'
    const attributes = new Map<string, Attribute>()
    const content = this.readAttributes(start + opening.length, attributes, isBlock)
    const isEmpty = VOID.test(name) || (dialect !== 'html' && text[content - 2] === '/')
    if (/^[A-Z]|\./.test(name)) markup.names.push(name.split('.')[0]!)
    if (!isBlock && !HOLDS_TEXT[dialect].test(name) && !attributes.has('is:raw')) {
      if (!isEmpty) this.enter(name)
      return content
    }
    const end = isEmpty ? content : this.readText(content, name, !isBlock && !attributes.has('is:raw'))
    if (isBlock) markup.blocks.push({ name, tagStart: start, attributes, start: content, end })
    return isEmpty ? end : this.find(/>/g, end) + 1
  }

  /** Reads up to an element's end tag, past anything that only looks like a tag. */
  private readText(start: number, name: string, hasCode: boolean): number {
    const code = hasCode && this.dialect !== 'html' ? '|\\{' : ''
    const stop = new RegExp(`</${name.replace(/\W/g, '\\$&')}[\\s>]${code}`, this.dialect === 'html' ? 'gi' : 'g')
    let at = this.findEnd(stop, start, `<${name}>`)
    while (this.text[at] === '{') at = this.findEnd(stop, this.readCode(at + 1), `<${name}>`)
    return at
  }

  /** Returns the offset after the tag. */
  private readAttributes(start: number, attributes: Map<string, Attribute>, isBlock: boolean): number {
    const { text, dialect } = this
    const space = dialect === 'svelte' ? /(?:\s|\/\/.*|\/\*[^]*?\*\/|\/)*/y : /[\s/]*/y
    for (let at = start; ;) {
      at += this.match(space, at).length
      if (at >= text.length) return this.leftOpen('a tag')
      if (text[at] === '>') return at + 1
      if (text[at] === '{' && dialect !== 'html') {
        attributes.set('{}', { value: '', offset: at, end: (at = this.readCode(at + 1)) })
        continue
      }
      const name = this.match(/[^][^\s/>=]*/y, at)
      const equals = this.match(/\s*=\s*/y, (at += name.length))
      const offset = (at += equals.length)
      if (equals) at = this.readValue(offset, dialect === 'svelte' && !isBlock)
      const value = text.slice(offset, at).replace(/^(["'])([^]*)\1$/, '$2')
      attributes.set(dialect === 'html' ? name.toLowerCase() : name, { value, offset, end: at })
      // Svelte's `use:tooltip` and `class:active` name variables.
      if (dialect === 'svelte' && name.includes(':')) this.markup.names.push(name.split(/[:|.]/)[1]!)
    }
  }

  private readValue(start: number, mixesCode: boolean): number {
    const { text, dialect } = this
    const first = text[start]
    if (dialect === 'astro' && first === '{') return this.readCode(start + 1)
    if (dialect === 'astro' && first === '`') return this.readTemplate(start)
    const quote = first === '"' || first === "'" ? first : ''
    const stop = new RegExp(`${quote || (dialect === 'html' ? '[\\s>]' : '\\s|/?>')}${mixesCode ? '|\\{' : ''}`, 'g')
    let at = this.find(stop, start + quote.length)
    while (text[at] === '{') at = this.find(stop, this.readCode(at + 1))
    return at + quote.length
  }

  private readTemplate(start: number): number {
    const end = this.findEnd(/(?<!\\)`/g, start + 1, 'a template') + 1
    this.markup.expressions.push({ start, end })
    return end
  }
}

export function readMarkup(text: string, dialect: Dialect, start = 0): Markup {
  const reader = new MarkupReader(text, dialect)
  try {
    reader.readNodes(start)
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    reader.markup.problem = 'its markup is nested too deeply'
  }
  return reader.markup
}
