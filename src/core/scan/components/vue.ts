// Splits a Vue file with the parser that Vue's own compiler uses. Its browser build needs no Babel, and is bundled.
import type { AttributeNode, DirectiveNode, ElementNode, SourceLocation, TemplateChildNode } from '@vue/compiler-dom'
import { ErrorCodes, NodeTypes, parse, parserOptions } from '@vue/compiler-dom/dist/compiler-dom.esm-browser.js'
import type { Range } from '../types.ts'
import { emptyMarkup, type Attribute, type Block, type Markup } from './types.ts'

const rangeOf = ({ start, end }: SourceLocation): Range => ({ start: start.offset, end: end.offset })
const camel = (name: string): string => name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase())
const pascal = (name: string): string => camel(`-${name}`)

function blockOf({ tag, props, loc, innerLoc = loc, isSelfClosing }: ElementNode): Block {
  const attributes = new Map<string, Attribute>()
  for (const prop of props) {
    if (!('value' in prop)) continue
    const { start, end } = rangeOf((prop.value ?? prop).loc)
    attributes.set(prop.name, { value: prop.value?.content ?? '', offset: start, end })
  }
  const content = isSelfClosing ? { start: loc.end.offset, end: loc.end.offset } : rangeOf(innerLoc)
  return { name: tag, tagStart: loc.start.offset, attributes, ...content }
}

function namesOfTag(tag: string): string[] {
  const [name = ''] = tag.split('.')
  return parserOptions.isNativeTag!(name) ? [] : [camel(name), pascal(name)]
}

function namesInAttribute({ name, value }: AttributeNode): string[] {
  if (name === 'is' && value?.content.startsWith('vue:')) return namesOfTag(value.content.slice('vue:'.length))
  return name === 'ref' && value ? [value.content] : []
}

function readProp(prop: AttributeNode | DirectiveNode, { names, expressions }: Markup): void {
  if ('value' in prop) return void names.push(...namesInAttribute(prop))
  const { name, exp, arg } = prop as DirectiveNode
  names.push(`v${pascal(name)}`)
  if (exp) expressions.push(rangeOf(exp.loc))
  if (!arg || !('isStatic' in arg)) return
  if (!arg.isStatic) expressions.push(rangeOf(arg.loc))
  else if (!exp && name === 'bind') names.push(camel(arg.content))
}

export function readVue(text: string): Markup {
  const markup = emptyMarkup()
  const root = parse(text, {
    parseMode: 'sfc',
    comments: true,
    // This build would ask a browser to do it.
    decodeEntities: (raw) => raw.replaceAll('&amp;', '&'),
    onError({ code, message, loc }) {
      // The parser recovers from other faults. What is left open swallows the blocks below it.
      const isLeftOpen = code === ErrorCodes.X_MISSING_END_TAG || /^Unexpected EOF|Interpolation end/.test(message)
      if (isLeftOpen || !loc) markup.problem ??= message.replace(/\.$/, '')
    },
  })

  const nodes: TemplateChildNode[] = []
  for (const node of root.children) {
    if (node.type === NodeTypes.ELEMENT) markup.blocks.push(blockOf(node))
    nodes.push(...(node.type === NodeTypes.ELEMENT ? node.children : [node]))
  }
  for (const node of nodes) {
    if (node.type === NodeTypes.COMMENT)
      markup.comments.push({ text: node.content, isBlock: true, place: 'markup', ...rangeOf(node.loc) })
    if (node.type === NodeTypes.INTERPOLATION) markup.expressions.push(rangeOf(node.content.loc))
    if (node.type !== NodeTypes.ELEMENT) continue
    markup.names.push(...namesOfTag(node.tag))
    for (const prop of node.props) readProp(prop, markup)
    for (const child of node.children) nodes.push(child)
  }
  return markup
}
