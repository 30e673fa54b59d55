// Which names a file gives, and which of them it only hands on.
import type { Node, ObjectMethodProperty, ObjectProperty, ParseResult } from 'oxc-parser'
import { groupBy } from '../shared/collections.ts'
import { isScript } from '../shared/file-types.ts'
import { keyOf } from './file-sets.ts'
import { type Origin, Origins } from './origins.ts'
import { gaveUp, parse } from './parse.ts'
import { partsOf } from './parts.ts'
import type { Range, Script } from './types.ts'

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

function readModule({ code, offset: base }: Script, result: ParseResult, given: GivenNames): Origins {
  const { module } = result
  const origins = new Origins(base)
  const { locals } = origins
  /** The parser lists an import that is exported again under that import's own specifier and span. */
  const bySpan = new Map<number | null, string>()
  for (const { moduleRequest, entries } of module.staticImports) {
    for (const { importName, localName, isType } of entries) {
      const name = importName.name ?? (importName.kind === 'Default' ? 'default' : '*')
      locals.set(localName.value, { offset: base + moduleRequest.start, name, isType })
      bySpan.set(importName.start ?? localName.start, localName.value).set(localName.start, localName.value)
    }
  }

  // The syntax tree is costly to get, and few files need it.
  if (/\bimport\s+(?:type\s+)?[^\s=]+\s*=/.test(code)) origins.bindAliases(result.program.body)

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
  return origins
}

/** Reads the plain forms at the top level. Any other mention of `exports` may give anything. */
function readCommonJs({ code }: Script, { program, comments }: ParseResult, origins: Origins, given: GivenNames): void {
  const textOf = ({ start, end }: Node): string => code.slice(start, end)

  function give(name: string | undefined, value: Node): void {
    if (name === undefined) given.isPartial = true
    else given.names.set(name, origins.of(value) ?? null)
  }

  function giveAllOf(value: Node): void {
    const origin = origins.of(value)
    if (origin?.name === '*') given.stars.add(origin.offset)
    else if (value.type !== 'ObjectExpression') given.isPartial ||= !/Function|Class|Literal/.test(value.type)
    else
      for (const each of value.properties)
        void (each.type === 'Property' ? giveProperty(each) : giveAllOf(each.argument))
  }

  /** A getter hands on what it returns. One that does more may hand on anything. */
  function giveProperty({ key, computed, kind, value }: ObjectProperty | ObjectMethodProperty): void {
    if (kind === 'init') return give(keyOf(key, computed), value)
    const [first] = (value.type === 'FunctionExpression' && value.body?.body) || []
    if (first?.type === 'ReturnStatement' && first.argument) give(keyOf(key, computed), first.argument)
    else given.isPartial ||= kind === 'get'
  }

  const explained: Range[] = [...comments]
  for (const statement of program.body) {
    if (statement.type === 'VariableDeclaration')
      for (const { id, init } of statement.declarations) origins.bind(id, init ? origins.of(init) : undefined)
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
    const origins = readModule(script, result, given)
    if (result.errors.length > 0 && gaveUp(result)) given.isPartial = true
    else if (given.names.size + given.stars.size === 0 && /\bexports\b|\bexport\s*=/.test(script.code))
      readCommonJs(script, result, origins, given)
  }
  if (!isScript(path) && !given.names.has('default')) given.names.set('default', null)
  return given
}
