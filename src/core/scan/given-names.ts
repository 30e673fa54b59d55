// Which names a file gives, and which of them it only hands on.
import type { Node, ParseResult } from 'oxc-parser'
import { isScript } from '../shared/file-types.ts'
import { staticText } from './file-sets.ts'
import { gaveUp, parse } from './parse.ts'
import { partsOf } from './parts.ts'
import type { Range, Script } from './types.ts'

/** A name in another module. `*` is that module's whole object. */
export interface Origin {
  /** Where the specifier of that module starts. */
  offset: number
  name: string
}

export interface GivenNames {
  /** Null for a name that the file declares itself. */
  names: Map<string, Origin | null>
  /** Where the specifiers of `export *` start. */
  stars: number[]
  /** Set if it may give more, in ways that cannot be read. */
  isPartial: boolean
}

type Locals = Map<string | null, Origin>

function readModule({ offset: base }: Script, { module }: ParseResult, given: GivenNames): Locals {
  const locals: Locals = new Map()
  /** The parser lists an import that is exported again under that import's own specifier and span. */
  const bySpan = new Map<number | null, Origin>()
  for (const { moduleRequest, entries } of module.staticImports) {
    for (const { importName, localName } of entries) {
      const name = importName.name ?? (importName.kind === 'Default' ? 'default' : '*')
      const origin = { offset: base + moduleRequest.start, name }
      locals.set(localName.value, origin)
      bySpan.set(importName.start ?? localName.start, origin).set(localName.start, origin)
    }
  }
  for (const { moduleRequest, importName, exportName, localName } of module.staticExports.flatMap(
    ({ entries }) => entries,
  )) {
    const name = exportName.name ?? 'default'
    if (!moduleRequest) given.names.set(name, locals.get(localName.name) ?? null)
    else if (importName.kind === 'AllButDefault') given.stars.push(base + moduleRequest.start)
    else
      given.names.set(
        name,
        bySpan.get(importName.start) ?? { offset: base + moduleRequest.start, name: importName.name ?? '*' },
      )
  }
  return locals
}

/** Reads the plain forms at the top level. Any other mention of `exports` may give anything. */
function readCommonJs(
  { code, offset: base }: Script,
  { program, comments }: ParseResult,
  locals: Locals,
  given: GivenNames,
): void {
  const textOf = ({ start, end }: Node): string => code.slice(start, end)
  const keyOf = (key: Node, isComputed: boolean): string | undefined =>
    key.type === 'Identifier' && !isComputed ? key.name : staticText(key)
  const member = (of: Origin | undefined, name: string | undefined): Origin | undefined =>
    of?.name === '*' && name !== undefined ? { ...of, name } : undefined

  function originOf(node: Node): Origin | undefined {
    if (node.type === 'Identifier') return locals.get(node.name)
    if (node.type === 'MemberExpression') return member(originOf(node.object), keyOf(node.property, node.computed))
    const source = node.type === 'CallExpression' && textOf(node.callee) === 'require' ? node.arguments[0] : undefined
    return source && { offset: base + source.start, name: '*' }
  }

  function bind(pattern: Node, origin: Origin | undefined): void {
    if (origin && pattern.type === 'Identifier') locals.set(pattern.name, origin)
    for (const each of pattern.type === 'ObjectPattern' ? pattern.properties : [])
      if (each.type === 'Property') bind(each.value, member(origin, keyOf(each.key, each.computed)))
  }

  function give(name: string | undefined, value: Node): void {
    if (name === undefined) given.isPartial = true
    else given.names.set(name, originOf(value) ?? null)
  }

  function giveAllOf(value: Node): void {
    const origin = originOf(value)
    if (origin?.name === '*') given.stars.push(origin.offset)
    else if (value.type !== 'ObjectExpression') given.isPartial ||= !/Function|Class|Literal/.test(value.type)
    else
      for (const each of value.properties)
        void (each.type === 'Property' ? give(keyOf(each.key, each.computed), each.value) : giveAllOf(each.argument))
  }

  const explained: Range[] = [...comments]
  for (const statement of program.body) {
    if (statement.type === 'VariableDeclaration')
      for (const { id, init } of statement.declarations) bind(id, init ? originOf(init) : undefined)
    if (statement.type === 'TSImportEqualsDeclaration' && 'expression' in statement.moduleReference)
      bind(statement.id, { offset: base + statement.moduleReference.expression.start, name: '*' })
    if (statement.type === 'TSExportAssignment') giveAllOf(statement.expression)
    if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'AssignmentExpression') continue

    const { left, right } = statement.expression
    if (textOf(left) === 'module.exports') giveAllOf(right)
    else if (left.type === 'MemberExpression' && /^(?:module\.)?exports$/.test(textOf(left.object)))
      give(keyOf(left.property, left.computed), right)
    else continue
    explained.push(left)
  }
  const isExplained = ({ index }: RegExpExecArray): boolean =>
    explained.some(({ start, end }) => start <= index && index < end)
  given.isPartial ||= ![...code.matchAll(/\bexports\b/g)].every(isExplained)
  // A default import takes the whole object.
  const [star] = given.stars
  if (!given.names.has('default')) given.names.set('default', star === undefined ? null : { offset: star, name: '*' })
}

export function namesGivenBy(path: string, text: string): GivenNames {
  const given: GivenNames = { names: new Map(), stars: [], isPartial: false }
  for (const script of partsOf(path, text).scripts) {
    const result = parse(script)
    const locals = readModule(script, result, given)
    if (result.errors.length > 0 && gaveUp(result)) given.isPartial = true
    else if (given.names.size + given.stars.length === 0 && /\bexports\b|\bexport\s*=/.test(script.code))
      readCommonJs(script, result, locals, given)
  }
  if (!isScript(path) && !given.names.has('default')) given.names.set('default', null)
  return given
}
