// Which of a script's values come from its imports.
import type { Node } from 'oxc-parser'
import { keyOf } from './file-sets.ts'

/** A name in another module. `*` is that module's whole object. */
export interface Origin {
  /** Where the specifier of that module starts. */
  offset: number
  name: string
  /** Set if only its type is handed on. */
  isType?: boolean
}

const member = (of: Origin | undefined, name: string | undefined): Origin | undefined =>
  of?.name === '*' && name !== undefined ? { ...of, name } : undefined

export class Origins {
  readonly locals = new Map<string, Origin>()

  /** `base` is where the script starts in its file. */
  constructor(private readonly base: number) {}

  of(node: Node): Origin | undefined {
    if (node.type === 'Identifier') return this.locals.get(node.name)
    if (node.type === 'MemberExpression') return member(this.of(node.object), keyOf(node.property, node.computed))
    if (node.type === 'TSQualifiedName') return member(this.of(node.left), node.right.name)
    const isRequire = node.type === 'CallExpression' && keyOf(node.callee) === 'require'
    const source = isRequire ? node.arguments[0] : node.type === 'TSExternalModuleReference' && node.expression
    return source ? { offset: this.base + source.start, name: '*' } : undefined
  }

  bind(pattern: Node, origin: Origin | undefined): void {
    if (origin && pattern.type === 'Identifier') this.locals.set(pattern.name, origin)
    for (const each of pattern.type === 'ObjectPattern' ? pattern.properties : [])
      if (each.type === 'Property') this.bind(each.value, member(origin, keyOf(each.key, each.computed)))
  }

  /** TypeScript's `import a = …`, which the parser's table of imports leaves out. */
  bindAliases(statements: Node[]): void {
    for (const statement of statements) {
      const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement
      if (node?.type !== 'TSImportEqualsDeclaration') continue
      const origin = this.of(node.moduleReference)
      this.bind(node.id, origin && { ...origin, isType: origin.isType || node.importKind === 'type' })
    }
  }
}
