// Which names a file gives, and which of them it only hands on.
import type { Node, ParseResult } from 'oxc-parser'
import { groupBy } from '../shared/collections.ts'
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
  /** Set if only its type is handed on. */
  isType?: boolean
}

export interface GivenNames {
  /** Null for a name that the file declares itself. */
  names: Map<string, Origin | null>
  /** Where the specifiers of `export *` start. */
  stars: Set<number>
  /** Where the specifiers start of the imports that serve nothing but to hand names on. */
  onlyHanding: Set<number>
  /** Set if it may give more, in ways that cannot be read. */
  isPartial: boolean
}

type Locals = Map<string | null, Origin>

function readModule({ code, offset: base }: Script, { module }: ParseResult, given: GivenNames): Locals {
  const locals: Locals = new Map()
  /** The parser lists an import that is exported again under that import's own specifier and span. */
  const bySpan = new Map<number | null, string>()
  for (const { moduleRequest, entries } of module.staticImports) {
    for (const { importName, localName, isType } of entries) {
      const name = importName.name ?? (importName.kind === 'Default' ? 'default' : '*')
      locals.set(localName.value, { offset: base + moduleRequest.start, name, isType })
      bySpan.set(importName.start ?? localName.start, localName.value).set(localName.start, localName.value)
    }
  }

  const handings = new Map<string, number>()
  for (const entry of module.staticExports.flatMap(({ entries }) => entries)) {
    const { moduleRequest, importName, exportName, localName, isType } = entry
    const local = moduleRequest ? bySpan.get(importName.start) : (localName.name ?? undefined)
    const imported = local === undefined ? undefined : locals.get(local)
    const from = moduleRequest && { offset: base + moduleRequest.start, name: importName.name ?? '*', isType }
    if (imported) handings.set(local!, (handings.get(local!) ?? 0) + 1)
    else if (from) given.onlyHanding.add(from.offset)
    if (from && importName.kind === 'AllButDefault') given.stars.add(from.offset)
    else
      given.names.set(
        exportName.name ?? 'default',
        imported ? { ...imported, isType: imported.isType || isType } : from,
      )
  }

  // A name that stands only in its import and its exports has no other use.
  const mentions = groupBy(
    handings.size > 0 ? (code.replace(/\bfrom\s*(['"]).*?\1/g, '').match(/[\p{ID_Continue}$]+/gu) ?? []) : [],
    String,
  )
  const isOnlyHanded = ({ localName: { value } }: { localName: { value: string } }): boolean =>
    handings.has(value) && mentions.get(value)?.length === handings.get(value)! + 1
  for (const { moduleRequest, entries } of module.staticImports)
    if (entries.length > 0 && entries.every(isOnlyHanded)) given.onlyHanding.add(base + moduleRequest.start)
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
    if (origin?.name === '*') given.stars.add(origin.offset)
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

/** A quick look at the text. False is certain, and spares most files the parser. */
export const mayHandOn = (text: string): boolean =>
  /\bexport\b(?!\s+(?:default\s+)?(?:const|let|var|function|class|async|abstract|interface|enum|declare|namespace)\b)(?!\s+type\s+\w)|\bexports\b/.test(
    text,
  )

export function namesGivenBy(path: string, text: string): GivenNames {
  const given: GivenNames = { names: new Map(), stars: new Set(), onlyHanding: new Set(), isPartial: false }
  for (const script of partsOf(path, text).scripts) {
    const result = parse(script)
    const locals = readModule(script, result, given)
    if (result.errors.length > 0 && gaveUp(result)) given.isPartial = true
    else if (given.names.size + given.stars.size === 0 && /\bexports\b|\bexport\s*=/.test(script.code))
      readCommonJs(script, result, locals, given)
  }
  if (!isScript(path) && !given.names.has('default')) given.names.set('default', null)
  return given
}
