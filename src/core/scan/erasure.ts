// Which imports TypeScript erases. That takes scope analysis, so a real compiler is asked.
import type { TsconfigCompilerOptions } from 'oxc-resolver'
import { oxcTransform } from '../shared/libraries.ts'
import { isNestedTooDeeply } from './nesting.ts'
import { partsOf, type Parts } from './parts.ts'
import { tokensFrom } from './tokens.ts'
import { isReference, type ImportSite } from './types.ts'

const MARK = 'boundaries-import-'

/** The imports that are written as value imports, but leave nothing in the compiled file. */
export function erasedSites(
  path: string,
  text: string,
  sites: ImportSite[],
  tsconfig: () => TsconfigCompilerOptions,
): Set<ImportSite> {
  const parts = partsOf(path, text)
  const { scripts } = parts
  if (scripts.some(({ language }) => language === 'dts')) return new Set(sites)
  const typed = scripts.find(({ language }) => language !== 'jsx')
  const candidates = sites.filter(
    (site) => site.kind === 'value' && site.nodeKind !== 'dynamic-import' && !isReference(site) && !site.files,
  )
  if (!typed || parts.mayUseAnything || candidates.length === 0) return new Set()

  if (scripts.some(({ code }) => isNestedTooDeeply(code))) return new Set()
  const options = tsconfig()
  const keepsUnused = /preserve|error/.test(options.importsNotUsedAsValues ?? '')
  if (options.verbatimModuleSyntax || options.preserveValueImports || keepsUnused) return new Set()

  // Each specifier becomes a numbered mark. The marks that survive compiling are the imports that stay.
  const marked = new Map<ImportSite, string>()
  const pieces = scripts.map(({ code, offset }) => {
    let piece = ''
    let done = 0
    for (const site of candidates.filter((each) => each.start >= offset && each.end <= offset + code.length)) {
      const mark = `${MARK}${marked.size}.`
      marked.set(site, mark)
      piece += `${code.slice(done, site.offset - offset)}'${mark}'`
      done = site.end - offset
    }
    return piece + code.slice(done)
  })
  const source = [...pieces, usesInMarkup(text, parts)].join('\n;')
  const isClassicJsx = options.jsx === 'react' || options.jsxFactory !== undefined
  const { code } = oxcTransform().transformSync('source', source, {
    lang: typed.language,
    sourceType: 'module',
    jsx: isClassicJsx
      ? { runtime: 'classic', pragma: options.jsxFactory, pragmaFrag: options.jsxFragmentFactory }
      : { runtime: 'automatic' },
    typescript: { jsxPragma: options.jsxFactory, jsxPragmaFrag: options.jsxFragmentFactory },
    decorator: { legacy: options.experimentalDecorators, emitDecoratorMetadata: options.emitDecoratorMetadata },
  })
  // No output means that the compiler gave up. Keeping every import can only raise an alarm, never hide one.
  if (code === '') return new Set()
  const kept = new Set(code.match(new RegExp(`${MARK}\\d+\\.`, 'g')))
  return new Set([...marked].filter(([, mark]) => !kept.has(mark)).map(([site]) => site))
}

const RESERVED =
  /^(?:await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|export|extends|finally|for|function|if|import|in|instanceof|new|return|super|switch|throw|try|typeof|var|void|while|with|yield)$/

/** A statement that uses every variable that a component's markup uses. Svelte's `$count` uses `count`. */
function usesInMarkup(text: string, { names, expressions }: Parts): string {
  const inCode = expressions.flatMap(({ start, end }) => {
    const tokens = [...tokensFrom(text, start, end)]
    const isVariable = (index: number): boolean => !/^\??\.$/.test(tokens[index - 1]?.value ?? '')
    return tokens.flatMap(({ type, value }, index) => (type === 'IdentifierName' && isVariable(index) ? value : []))
  })
  const used = new Set([...names, ...inCode, ...inCode.map((name) => name.replace(/^\$/, ''))])
  return `use(${[...used].filter((name) => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name) && !RESERVED.test(name)).join()})`
}
