// `createRequire` makes a `require` under any name.
import type { Node } from 'oxc-parser'
import { alternativesOf, withoutTypes } from './file-sets.ts'
import { walkNodes } from './parse.ts'

/** For a callee: undefined if it is no `require`, and else whether it resolves from the file itself. */
export type RequireFunctions = (callee: Node) => { isFromHere: boolean } | undefined

export function requireFunctionsIn(program: Node, code: string): RequireFunctions {
  const nameOf = (node: Node): string | undefined => (node.type === 'Identifier' ? node.name : undefined)
  const makers = new Set<string | undefined>(['createRequire'])
  const assigned = new Map<string | undefined, Node[]>()
  walkNodes(program, (node) => {
    const [name, value] =
      node.type === 'VariableDeclarator'
        ? [node.id, node.init]
        : node.type === 'AssignmentExpression'
          ? [node.left, node.right]
          : []
    if (name?.type === 'Identifier' && value) assigned.set(name.name, [...(assigned.get(name.name) ?? []), value])
    if (node.type === 'ImportSpecifier' && nameOf(node.imported) === 'createRequire') makers.add(node.local.name)
    if (node.type === 'Property' && nameOf(node.key) === 'createRequire')
      makers.add(nameOf(node.value) ?? 'createRequire')
  })

  const made: RequireFunctions = (expression) => {
    const node = withoutTypes(expression)
    if (node.type !== 'CallExpression') return undefined
    const [base] = node.arguments
    if (!base || !makers.has(nameOf(node.callee.type === 'MemberExpression' ? node.callee.property : node.callee)))
      return undefined
    return {
      isFromHere: /^(?:\w+\()?(?:import\.meta\.(?:url|filename)|__filename)\)?$/.test(code.slice(base.start, base.end)),
    }
  }
  return (callee) => made(callee) ?? assigned.get(nameOf(callee))?.flatMap(alternativesOf).map(made).find(Boolean)
}
