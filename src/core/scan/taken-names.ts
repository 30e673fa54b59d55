// Which names an import takes from its target. Few rules ask, so the file is parsed again only then.
import type { Node } from 'oxc-parser'
import { getOrAdd, groupBy } from '../shared/collections.ts'
import { keyOf } from './file-sets.ts'
import { parse, walkNodes } from './parse.ts'
import type { Script } from './types.ts'

const PASSES_VALUE_ON = /^(?:AwaitExpression|ChainExpression|TS(?:As|Satisfies|NonNull)Expression)$/
const SCOPE = /Function|^(?:BlockStatement|Program|CatchClause|For\w*Statement|TSModuleBlock)$/

/** Stand for a default import, and for a use of the module's whole object. `specifiers` sees neither. */
const [DEFAULT, WHOLE] = ['\0default', '\0*']

const namesIn = (key: Node, isComputed?: boolean): string[] => [keyOf(key, isComputed) ?? []].flat()

function readTaken(script: Script): Map<number, string[]> {
  const parents = new Map<Node, Node | undefined>()
  walkNodes(parse(script).program, (node, parent) => parents.set(node, parent))
  const byName = groupBy(parents.keys(), (node) => (/^(?:JSX)?Identifier$/.test(node.type) ? keyOf(node) : undefined))

  function scopesOf(node: Node): Node[] {
    const scopes: Node[] = []
    for (let above = parents.get(node); above; above = parents.get(above))
      if (SCOPE.test(above.type)) scopes.push(above)
    return scopes
  }

  function declares(node: Node): boolean {
    const parent = parents.get(node) as
      (Node & { id?: Node; key?: Node; value?: Node; right?: Node; params?: Node[] }) | undefined
    if (!parent || (parent.key === node && parent.value !== node) || parent.right === node) return false
    if (/Pattern$|^(?:Property|RestElement)$/.test(parent.type)) return declares(parent)
    const isParameter = parent.params?.includes(node) ?? false
    return parent.id === node || isParameter || /^(?:CatchClause|Import\w*Specifier)$/.test(parent.type)
  }

  /** Whether the name is a variable, and not a key of the same spelling. */
  function isVariable(node: Node): boolean {
    const { key, value, property, right, computed, type } = parents.get(node) as Node & Record<string, unknown>
    const isKey =
      (key === node && value !== node) || property === node || (type === 'TSQualifiedName' && right === node)
    return Boolean(computed) || !(isKey || /^(?:JSXAttribute|ImportSpecifier)$/.test(type))
  }

  const orWhole = (names: string[]): string[] => (names.length > 0 ? names : [WHOLE])

  /** What is read from the module's object once it is bound to this name or pattern. */
  function throughBinding(binding: Node): string[] {
    if (binding.type === 'ObjectPattern')
      return binding.properties.flatMap((each) =>
        orWhole(each.type === 'Property' ? namesIn(each.key, each.computed) : []),
      )
    if (binding.type !== 'Identifier') return [WHOLE]
    const namesakes = byName.get(binding.name) ?? []
    const declaring = new Set(namesakes.filter(declares).map((each) => scopesOf(each)[0]))
    const [scope] = scopesOf(binding)
    const uses = namesakes.filter(
      (each) =>
        each !== binding &&
        isVariable(each) &&
        !declares(each) &&
        scopesOf(each).find((it) => declaring.has(it)) === scope,
    )
    return uses.sort((a, b) => a.start - b.start).flatMap((use) => throughValue(use, false))
  }

  /** What is read from an expression that gives the module's object.  */
  function throughValue(node: Node, mayBind = true): string[] {
    const parent = parents.get(node)
    if (parent && PASSES_VALUE_ON.test(parent.type)) return throughValue(parent, mayBind)
    if (parent?.type === 'TSQualifiedName' && parent.left === node) return namesIn(parent.right)
    if (parent?.type === 'JSXMemberExpression' && parent.object === node) return namesIn(parent.property)
    if (parent?.type === 'MemberExpression' && parent.object === node) {
      if (node.type !== 'ImportExpression') return orWhole(namesIn(parent.property, parent.computed))
      const call = parents.get(parent)
      const [callback] = call?.type === 'CallExpression' && keyOf(parent.property) === 'then' ? call.arguments : []
      if (!callback || !('params' in callback)) return [WHOLE]
      return callback.params[0] ? throughBinding(callback.params[0]) : []
    }
    const binding =
      parent?.type === 'VariableDeclarator' ? parent.id : parent?.type === 'AssignmentExpression' ? parent.left : node
    if (binding !== node && (mayBind || binding.type === 'ObjectPattern')) return throughBinding(binding)
    return parent?.type === 'ExpressionStatement' ? [] : [WHOLE]
  }

  const throughSpecifier = (each: Node): string[] =>
    each.type === 'ImportSpecifier'
      ? namesIn(each.imported)
      : each.type === 'ImportNamespaceSpecifier'
        ? throughBinding(each.local)
        : [DEFAULT]

  function takenBy(node: Node): [source: Node | null | undefined, names: string[]] | undefined {
    switch (node.type) {
      case 'ImportDeclaration':
        return [node.source, node.specifiers.flatMap(throughSpecifier)]
      case 'ExportNamedDeclaration':
        return [node.source, node.specifiers.flatMap((each) => namesIn(each.local))]
      case 'ExportAllDeclaration':
        return [node.source, [node.exported ? WHOLE : '*']]
      case 'ImportExpression':
        return [node.source, throughValue(node)]
      case 'CallExpression':
        return node.arguments[0]?.type === 'Literal' ? [node.arguments[0], throughValue(node)] : undefined
      case 'TSImportType':
        return [
          node.source,
          node.qualifier
            ? /^[\w$]+/.exec(script.code.slice(node.qualifier.start, node.qualifier.end))!.slice(0, 1)
            : [WHOLE],
        ]
      case 'TSImportEqualsDeclaration':
        return 'expression' in node.moduleReference
          ? [node.moduleReference.expression, throughBinding(node.id)]
          : undefined
      default:
        return undefined
    }
  }

  const taken = new Map<number, string[]>()
  for (const node of parents.keys()) {
    const [source, names] = takenBy(node) ?? []
    if (source) taken.set(script.offset + source.start, [...new Set(names)])
  }
  return taken
}

const byScript = new WeakMap<Script, Map<number, string[]>>()

/** For the import whose specifier starts at the offset. `inFull` adds `default`, and `*` for an object that is passed along. */
export function takenAt(script: Script, offset: number, inFull = false): string[] {
  const names = getOrAdd(byScript, script, readTaken).get(offset) ?? (inFull ? [WHOLE] : [])
  return inFull ? names.map((name) => name.replace('\0', '')) : names.filter((name) => name[0] !== '\0')
}
