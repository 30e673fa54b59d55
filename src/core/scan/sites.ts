// Recognises the syntax nodes that import something.
import type { CallExpression, ImportAttribute, ModuleExportName, NewExpression, Node } from 'oxc-parser'
import { toList } from '../shared/collections.ts'
import { isRelative } from '../shared/paths.ts'
import { isBuiltin } from '../shared/specifiers.ts'
import { bindingsAt } from './bindings.ts'
import {
  alternativesOf,
  contextFiles,
  filtersInComments,
  globFiles,
  optionOf,
  staticText,
  templateFiles,
  type FoundFiles,
} from './file-sets.ts'
import type { ImportKind, NodeKind } from './kinds.ts'
import type { RequireFunctions } from './require-functions.ts'
import { takenAt } from './taken-names.ts'
import { noNames, type ImportSite, type Script } from './types.ts'

type Found = Partial<ImportSite> & { source: Node; specifier: string; nodeKind: NodeKind }

interface Context {
  script: Script
  requires?: RequireFunctions
  /** In a module, `declare module` adds to another. Elsewhere it stands in for one. */
  isModule: boolean
}

export function sitesOf(node: Node, context: Context): ImportSite[] {
  const { script } = context
  return toList(recognise(node, context) ?? []).map(({ source, ...site }) => ({
    kind: 'value',
    names: noNames,
    taken: takenAt.bind(undefined, script, script.offset + source.start),
    bindings: bindingsAt.bind(undefined, script, script.offset + node.start),
    ...site,
    start: script.offset + node.start,
    offset: script.offset + source.start,
    end: script.offset + source.end,
  }))
}

function recognise(node: Node, context: Context): Found | Found[] | undefined {
  const { code } = context.script
  switch (node.type) {
    case 'ImportDeclaration': {
      const names = node.specifiers.flatMap((each) => (each.type === 'ImportSpecifier' ? plainName(each.imported) : []))
      return named(node.source, 'import', statement(node, node.importKind, names))
    }
    case 'ExportNamedDeclaration': {
      const names = node.specifiers.flatMap((each) => plainName(each.exported))
      return named(node.source, 'export', statement(node, node.exportKind, names))
    }
    case 'ExportAllDeclaration':
      return named(node.source, 'export', { kind: node.exportKind ?? 'value' })
    case 'TSImportEqualsDeclaration':
      if (node.moduleReference.type !== 'TSExternalModuleReference') return undefined
      return named(node.moduleReference.expression, 'require', { kind: node.importKind })
    case 'TSImportType':
      return named(node.source, 'dynamic-import', { kind: 'type' })
    case 'ImportExpression':
      return computed(node.source, 'dynamic-import').map((found) => ({
        ...found,
        ...(found.files && { files: { ...found.files, filters: filtersInComments(code.slice(node.start, node.end)) } }),
        isText: found.isText || isTextType(optionOf(optionOf(node.options, 'with'), 'type')),
      }))
    case 'CallExpression':
    case 'NewExpression':
      return called(node, context)
    case 'TSModuleDeclaration': {
      const name = staticText(node.id) ?? '*'
      const augments = !name.includes('*') && (context.isModule || isRelative(name))
      return augments ? named(node.id, 'reference', { kind: 'type' }) : undefined
    }
    default:
      return undefined
  }
}

const isTextType = (type: Node | undefined): boolean => /^(?:text|bytes)$/.test(staticText(type) ?? '')

function statement(node: { attributes: ImportAttribute[] }, kind: ImportKind | undefined, names: string[]) {
  const isText = node.attributes.some(
    ({ key, value }) => ('name' in key ? key.name : key.value) === 'type' && isTextType(value),
  )
  return { kind: kind ?? 'value', names: () => names, isText }
}

const plainName = (name: ModuleExportName): string[] => (name.type === 'Identifier' ? [name.name] : [])

function named(source: Node | null | undefined, nodeKind: NodeKind, rest?: Partial<ImportSite>): Found | undefined {
  const specifier = staticText(source)
  return source && specifier !== undefined ? { source, specifier, nodeKind, ...rest } : undefined
}

/** Scripts and tests build any path from `../${path}` or `node_modules/${name}`, which ties them to no place. */
const NAMES_NO_PLACE = /^[./*]+$|node_modules\/\*/

function several(source: Node, nodeKind: NodeKind, files: FoundFiles | undefined): Found | undefined {
  if (!files || (nodeKind === 'reference' && NAMES_NO_PLACE.test(files.globs[0]!))) return undefined
  const specifier = staticText(source) ?? files.globs.join(', ')
  return { source, specifier, nodeKind, files, isText: files.isText, isEager: files.isEager }
}

const computed = (argument: Node, nodeKind: NodeKind, lookup?: 'url'): Found[] =>
  alternativesOf(argument)
    .flatMap((source) => named(source, nodeKind) ?? several(source, nodeKind, templateFiles(source, !!lookup)) ?? [])
    .map((found) => (lookup ? { ...found, lookup } : found))

const STARTS_WORKER = /(?:^|\.)(?:Worker|SharedWorker|serviceWorker\.register|\w+Worklet\.addModule)$/

const MOCKS =
  /^(?:vi|vitest|jest)\.(?:.*\)\.)?(?:(?:do|dont|set|deep)?(?:[uU]n)?[mM]ock|(?:import|require)(?:Actual|Mock)|unstable_(?:un)?mockModule|(?:create|gen)MockFromModule)$/

/** What is called, in its plainest spelling: `a?.['b']` is `a.b`. */
const calleeOf = ({ callee }: CallExpression | NewExpression, { code }: Script): string =>
  code
    .slice(callee.start, callee.end)
    .replace(/[\s?]/g, '')
    .replace(/\.?\[['"`](\w+)['"`]\]/g, '.$1')

/** The address in `new URL(address, import.meta.url)`. The class may also be `url.URL` or `NodeURL`. */
function addressIn(node: Node, script: Script): Node | undefined {
  if (node.type !== 'NewExpression' || !calleeOf(node, script).endsWith('URL')) return undefined
  const [address, base] = node.arguments
  return base?.type === 'MemberExpression' && base.object.type === 'MetaProperty' ? address : undefined
}

function called(node: CallExpression | NewExpression, { script, requires }: Context): Found | Found[] | undefined {
  const [first, second, third] = node.arguments
  if (!first) return undefined
  const callee = calleeOf(node, script)
  if (callee === 'require' || callee === 'module.require') return computed(first, 'require')
  if (/^(?:(?:globalThis\.)?process\.)?getBuiltinModule$/.test(callee))
    return computed(first, 'require').filter(({ specifier }) => isBuiltin(specifier))
  if (callee === 'require.context') return several(first, 'require', contextFiles(first, second, third))
  if (callee === 'import.meta.glob') return several(first, 'dynamic-import', globFiles(first, second))
  if (callee === 'import.meta.webpackContext') return several(first, 'require', contextFiles(first, second))
  if (MOCKS.test(callee) || (!second && /^(?:require|import\.meta)\.resolve(?:Weak)?$/.test(callee)))
    return computed(first, 'reference')

  const isResolve = node.callee.type === 'MemberExpression' && callee.endsWith('.resolve')
  const made = requires?.(isResolve && 'object' in node.callee ? node.callee.object : node.callee)
  // From another base, there is no telling where a relative path leads.
  if (made)
    return computed(first, isResolve ? 'reference' : 'require').filter(
      ({ specifier }) => made.isFromHere || !isRelative(specifier),
    )

  const worker = STARTS_WORKER.test(callee) ? addressIn(first, script) : undefined
  if (worker) return computed(worker, 'dynamic-import', 'url')
  const address = addressIn(node, script)
  return address && computed(address, 'reference', 'url').filter(({ specifier }) => !/^(?:\w+:|\/\/)/.test(specifier))
}
