import type { Node } from 'oxc-parser'
import { getOrAdd } from '../shared/collections.ts'
import { parse, walkNodes } from './parse.ts'
import type { Binding, Script } from './types.ts'

function bindingsOf(node: Node, base: number): Binding[] | undefined {
  if (node.type === 'ExportAllDeclaration') return [{ name: '*', isType: false, offset: base + node.start }]
  if (node.type === 'TSImportEqualsDeclaration') return []
  if (node.type !== 'ImportDeclaration' && node.type !== 'ExportNamedDeclaration') return undefined
  return node.specifiers.map((each) => {
    const key =
      each.type === 'ImportSpecifier' ? each.imported : each.type === 'ExportSpecifier' ? each.local : undefined
    const name = key ? ('name' in key ? key.name : key.value) : each.type === 'ImportDefaultSpecifier' ? 'default' : '*'
    const { importKind, exportKind } = each as { importKind?: string; exportKind?: string }
    return { name, isType: (importKind ?? exportKind) === 'type', offset: base + each.start }
  })
}

const byScript = new WeakMap<Script, Map<number, Binding[]>>()

/** For the statement that starts at the offset. Few checks ask, so the file is parsed again only then. */
export function bindingsAt(script: Script, start: number): Binding[] | undefined {
  const read = (): Map<number, Binding[]> => {
    const found = new Map<number, Binding[]>()
    const visit = (node: Node): void => {
      const bindings = bindingsOf(node, script.offset)
      if (bindings) found.set(script.offset + node.start, bindings)
    }
    walkNodes(parse(script).program, visit, ({ type }) =>
      /^(?:Import|Export|TSModule|TSImportEq).*(?:Declaration|Block)$/.test(type),
    )
    return found
  }
  return getOrAdd(byScript, script, read).get(start)
}
