// Custom messages: `${file.type}` as in version 5 of the ESLint plugin, then Handlebars.
import type { Classifier } from '../../elements/classifier.ts'
import { dependencyData, internalPathOf, sideData } from '../../elements/template-data.ts'
import { specifiersOf, type Dependency } from '../../elements/types.ts'
import type { Import } from '../../graph/types.ts'
import { compileTemplate, MARKER, valueAt, withMarkers } from '../../patterns/template.ts'

export interface DecidingRule {
  index: number
  selector: object
}

export type Message = (dependency: Dependency, context?: { rule?: DecidingRule }) => string

const SIDES: Record<string, 'from' | 'to'> = { file: 'from', from: 'from', dependency: 'to', target: 'to' }

function legacyValue(key: string, dependency: Dependency): unknown {
  const [prefix = '', ...path] = key.split('.')
  if (prefix === 'report') {
    return valueAt({ path: internalPathOf(dependency.to) ?? '', specifiers: specifiersOf(dependency).join(', ') }, path)
  }
  if (!Object.hasOwn(SIDES, prefix) || path.length === 0) return undefined
  const side = dependency[SIDES[prefix]!]
  const blank = { internalPath: '', source: '', module: '', importKind: dependency.site.kind }
  const parent = side.element?.parents[0]
  const fields = {
    ...side.element?.captured,
    ...blank,
    type: side.element?.type ?? '',
    internalPath: internalPathOf(side) ?? '',
    ...(SIDES[prefix] === 'to' && { source: dependency.site.specifier, module: side.module?.names[0] ?? '' }),
    parent: parent && { ...parent.captured, ...blank, type: parent.type ?? '' },
  }
  return valueAt(fields, path)
}

export function compileMessage(template: string | undefined): Message | undefined {
  if (template === undefined) return undefined
  const render = compileTemplate<object>(withMarkers(template), { data: (data) => data })
  return (dependency, { rule = null } = {}) => {
    const [from, to] = [sideData(dependency.from), sideData(dependency.to)]
    const importPath = dependency.site.specifier
    const data = { from, to, dependency: dependencyData(dependency), rule, policy: rule, importPath }
    return render(data).replace(MARKER, (_, key: string) => {
      const value = legacyValue(key, dependency)
      return typeof value === 'string' ? value : `\${${key}}`
    })
  }
}

/** For a rule whose `message` is added to its own words. */
export function appending(
  template: string | undefined,
  classifier: Classifier,
): (fault: string, anImport: Import) => string {
  const message = compileMessage(template)
  return (fault, anImport) => (message ? `${fault} ${message(classifier.describeImport(anImport))}` : fault)
}
