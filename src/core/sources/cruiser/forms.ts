import type { GraphFacts, Import } from '../../graph/types.ts'
import { type ImportSite, isReference } from '../../scan/types.ts'
import type { CruiseOptions } from './options.ts'

// The form that an import is written in, in the tool's words.

export interface Form {
  system: 'es6' | 'cjs' | 'tsd'
  types: string[]
}

function referenceForm(opening: string, { kind, lookup }: ImportSite, options: CruiseOptions): Form | undefined {
  if (opening.startsWith('require.resolve'))
    return options.exoticRequires.includes('require.resolve') ? { system: 'cjs', types: ['exotic-require'] } : undefined
  if (kind !== 'type' || opening.startsWith('declare') || opening.startsWith('module')) return undefined
  if (lookup) return { system: 'tsd', types: ['triple-slash-directive', 'triple-slash-file-reference'] }
  const types = ['type-only', 'import', 'jsdoc', opening[0] === '@' ? 'jsdoc-import-tag' : 'jsdoc-bracket-import']
  return options.readsJsDoc ? { system: 'es6', types } : undefined
}

function formAsWritten({ from, site }: Import, options: CruiseOptions): Form | undefined {
  const { nodeKind, kind } = site
  const opening = from.source!.text.slice(site.start, site.offset)
  if (isReference(site)) return referenceForm(opening, site, options)
  if (site.lookup || opening[0] === '<') return undefined
  if (nodeKind === 'dynamic-import')
    return { system: 'es6', types: [kind === 'type' ? 'type-import' : 'dynamic-import'] }
  const isDeclaration = /^(?:import|export)\b/.test(opening)
  if (isDeclaration && site.isInNamespace && !options.readsNamespaces) return undefined
  if (nodeKind === 'require') {
    if (isDeclaration) return { system: 'cjs', types: [options.keepsErased ? 'import-equals' : 'require'] }
    if (opening.includes('getBuiltinModule'))
      return options.readsBuiltinCalls ? { system: 'cjs', types: ['process-get-builtin-module'] } : undefined
    return /^require\s*\(/.test(opening) ? { system: 'cjs', types: ['require'] } : undefined
  }
  const bindings = options.keepsErased && /\btype\b/.test(opening) ? (site.bindings?.() ?? []) : []
  const isTypeOnly = kind === 'type' || (bindings.length > 0 && bindings.every(({ isType }) => isType))
  return { system: 'es6', types: isTypeOnly ? ['type-only', nodeKind] : [nodeKind] }
}

/** Undefined for an import that the tool does not see. */
export function formOf(anImport: Import, options: CruiseOptions, { isErased }: GraphFacts): Form | undefined {
  const { origin, site, from } = anImport
  // Advice and `explain` ask about imports that are not written yet.
  if (!from.source || site.end === 0) return anImport.hasEdge ? undefined : { system: 'es6', types: ['import'] }
  const form = origin === 'written' && !site.files ? formAsWritten(anImport, options) : undefined
  if (!form || !options.moduleSystems.includes(form.system)) return undefined
  const isGone =
    (!options.keepsErased || options.marksErased) && form.types[0] !== 'exotic-require' && isErased(anImport)
  if (!isGone) return form
  return options.keepsErased ? { ...form, types: [...form.types, 'pre-compilation-only'] } : undefined
}
