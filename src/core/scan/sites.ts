// Recognises the syntax nodes that import something.
import type { CallExpression, ImportAttribute, ModuleExportName, NewExpression, Node } from 'oxc-parser'
import { toList } from '../shared/collections.ts'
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
import type { NodeKind } from './kinds.ts'
import { noNames, type ImportSite, type Script } from './types.ts'

type Found = Partial<ImportSite> & { source: Node; specifier: string; nodeKind: NodeKind }

export const sitesOf = (node: Node, script: Script): ImportSite[] =>
  toList(recognise(node, script.code) ?? []).map(({ source, ...site }) => ({
    kind: 'value',
    names: noNames,
    ...site,
    start: script.offset + node.start,
    offset: script.offset + source.start,
    end: script.offset + source.end,
  }))

function recognise(node: Node, code: string): Found | Found[] | undefined {
  switch (node.type) {
    case 'ImportDeclaration': {
      const names = node.specifiers.flatMap((each) => (each.type === 'ImportSpecifier' ? plainName(each.imported) : []))
      return named(node.source, 'import', {
        kind: node.importKind ?? 'value',
        names: () => names,
        isText: asText(node),
      })
    }
    case 'ExportNamedDeclaration': {
      const names = node.specifiers.flatMap((each) => plainName(each.exported))
      return named(node.source, 'export', {
        kind: node.exportKind ?? 'value',
        names: () => names,
        isText: asText(node),
      })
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
      return called(node, code.slice(node.callee.start, node.callee.end).replace(/[\s?]/g, ''))
    default:
      return undefined
  }
}

const isTextType = (type: Node | undefined): boolean => /^(?:text|bytes)$/.test(staticText(type) ?? '')

const asText = ({ attributes }: { attributes: ImportAttribute[] }): boolean =>
  attributes.some(({ key, value }) => ('name' in key ? key.name : key.value) === 'type' && isTextType(value))

const plainName = (name: ModuleExportName): string[] => (name.type === 'Identifier' ? [name.name] : [])

function named(source: Node | null | undefined, nodeKind: NodeKind, rest?: Partial<ImportSite>): Found | undefined {
  const specifier = staticText(source)
  return source && specifier !== undefined ? { source, specifier, nodeKind, ...rest } : undefined
}

function several(source: Node, nodeKind: NodeKind, files: FoundFiles | undefined): Found | undefined {
  return (
    files && { source, specifier: staticText(source) ?? files.globs.join(', '), nodeKind, files, isText: files.isText }
  )
}

const computed = (argument: Node, nodeKind: NodeKind): Found[] =>
  alternativesOf(argument).flatMap(
    (source) => named(source, nodeKind) ?? several(source, nodeKind, templateFiles(source)) ?? [],
  )

const STARTS_WORKER = /(?:^|\.)(?:Worker|SharedWorker|serviceWorker\.register|\w+Worklet\.addModule)$/

function called(node: CallExpression | NewExpression, callee: string): Found | Found[] | undefined {
  const [first, second, third] = node.arguments
  if (!first) return undefined
  if (callee === 'require' || callee === 'module.require') return computed(first, 'require')
  if (callee === 'require.context') return several(first, 'require', contextFiles(first, second, third))
  if (callee === 'import.meta.glob') return several(first, 'dynamic-import', globFiles(first, second))
  if (callee === 'import.meta.webpackContext') return several(first, 'require', contextFiles(first, second))
  if (!STARTS_WORKER.test(callee) || first.type !== 'NewExpression') return undefined

  const [url, base] = first.arguments
  const isBesideImporter = base?.type === 'MemberExpression' && base.object.type === 'MetaProperty'
  return url && isBesideImporter
    ? computed(url, 'dynamic-import').map((found) => ({ ...found, isUrl: true }))
    : undefined
}
