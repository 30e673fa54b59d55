// Reads the arguments of the imports that stand for several files.
import type { Node } from 'oxc-parser'
import type { FileFilter, FileSet } from './types.ts'

export type FoundFiles = FileSet & { isText?: boolean; isEager?: boolean }

export function withoutTypes(node: Node): Node {
  let inner = node
  while (
    inner.type === 'TSAsExpression' ||
    inner.type === 'TSSatisfiesExpression' ||
    inner.type === 'TSNonNullExpression' ||
    inner.type === 'TSTypeAssertion'
  ) {
    inner = inner.expression
  }
  return inner
}

/** The values that `a ? b : c` and `a || b` choose between. */
export function alternativesOf(expression: Node): Node[] {
  const alternatives: Node[] = []
  const pending = [expression]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = withoutTypes(next)
    if (node.type === 'ConditionalExpression') pending.push(node.alternate, node.consequent)
    else if (node.type === 'LogicalExpression') pending.push(node.right, node.left)
    else alternatives.push(next)
  }
  return alternatives
}

/** The pieces of a string built with templates and `+`. An unknown piece is null. */
function piecesOf(expression: Node): (string | null)[] {
  const pieces: (string | null)[] = []
  const pending = [expression]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = withoutTypes(next)
    if (node.type === 'BinaryExpression' && node.operator === '+') pending.push(node.right, node.left)
    else if (node.type === 'Literal' && typeof node.value === 'string') pieces.push(node.value)
    else if (node.type !== 'TemplateLiteral') pieces.push(null)
    else pieces.push(...node.quasis.flatMap(({ value, tail }) => (tail ? [value.cooked] : [value.cooked, null])))
  }
  return pieces
}

export function staticText(node: Node | null | undefined): string | undefined {
  const pieces = node ? piecesOf(node) : [null]
  return pieces.includes(null) ? undefined : pieces.join('')
}

export const keyOf = (key: Node, isComputed = false): string | undefined =>
  (key.type === 'Identifier' || key.type === 'JSXIdentifier') && !isComputed ? key.name : staticText(key)

const escapeGlob = (text: string): string => text.replace(/[*?()[\]{}|]/g, '\\$&')

/**
 * ``import(`./pages/${name}.js`)``. Without a fixed folder, no bundler can follow it either.
 * An address may also start at the root, and end in a fragment.
 */
export function templateFiles(node: Node, isAddress = false): FoundFiles | undefined {
  const pieces = piecesOf(node)
  const fixedStart = pieces.slice(0, pieces.indexOf(null)).join('')
  if (!fixedStart.includes('/') || /^\w+:\/\//.test(fixedStart) || (fixedStart[0] === '/' && !isAddress))
    return undefined
  const glob = pieces.map((piece) => (piece === null ? '*' : escapeGlob(piece))).join('')
  const [path = '', query = ''] = glob.replace(/\*+/g, '*').split(isAddress ? /\\\?|(?!^)#/ : '\\?')
  return { globs: [path], isTemplate: true, isText: /^(?:raw|url)\b/.test(query) }
}

export function optionOf(options: Node | null | undefined, name: string): Node | undefined {
  if (options?.type !== 'ObjectExpression') return undefined
  const property = options.properties.find((each) => each.type === 'Property' && keyOf(each.key) === name)
  return property?.type === 'Property' ? property.value : undefined
}

/** `import.meta.glob(patterns, options)` */
export function globFiles(patterns: Node, options: Node | undefined): FoundFiles | undefined {
  const list = withoutTypes(patterns)
  const base = staticText(optionOf(options, 'base'))
  const globs = (list.type === 'ArrayExpression' ? list.elements : [list])
    .flatMap((item) => staticText(item) ?? [])
    .map((glob) => (base ? glob.replace(/^(!?)(?=\.)/, (sign) => `${sign}${escapeGlob(base)}/`) : glob))
  const query = staticText(optionOf(options, 'query') ?? optionOf(options, 'as')) ?? ''
  const says = (name: string, value: boolean): boolean => {
    const option = optionOf(options, name)
    return option?.type === 'Literal' && option.value === value
  }
  if (globs.length === 0) return undefined
  return {
    globs,
    isEager: says('eager', true),
    isText: /^\??(?:raw|url)$/.test(query),
    takesHidden: says('exhaustive', true),
    ignoresCase: says('caseSensitive', false),
  }
}

/** `require.context(folder, recursive, regExp)` and `import.meta.webpackContext(folder, options)` */
export function contextFiles(folder: Node, second: Node | undefined, third?: Node): FileSet | undefined {
  const path = staticText(folder)
  if (path === undefined) return undefined
  const recursive = optionOf(second, 'recursive') ?? second
  const isFlat = recursive?.type === 'Literal' && !recursive.value
  const filterBy = (test: Node | undefined, how?: Omit<FileFilter, 'regexp'>): FileFilter[] =>
    test?.type === 'Literal' && test.value instanceof RegExp ? [{ regexp: test.value, ...how }] : []
  const filters = [
    ...filterBy(optionOf(second, 'regExp') ?? third),
    ...filterBy(optionOf(second, 'include'), { isOnWholePath: true }),
    ...filterBy(optionOf(second, 'exclude'), { isOnWholePath: true, excludes: true }),
  ]
  return { globs: [`${escapeGlob(path.replace(/\/$/, ''))}/${isFlat ? '*' : '**/*'}`], filters }
}

/** webpack's comments in a template import: `import(/* webpackExclude: /test/ *\/ …)`. */
export function filtersInComments(call: string): FileFilter[] {
  return [...call.matchAll(/\bwebpack(In|Ex)clude:\s*\/((?:\\.|\[[^\]]*\]|[^\\/\n])+)\/([a-z]*)/g)].flatMap(
    ([, sort, source, flags]) => {
      try {
        return { regexp: new RegExp(source!, flags), isOnWholePath: true, excludes: sort === 'Ex' }
      } catch {
        // webpack warns of a broken comment, and passes over it too.
        return []
      }
    },
  )
}
