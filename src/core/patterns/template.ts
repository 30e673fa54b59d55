// Handlebars templates. Those that only fill in values, which is nearly all, do not load the library.
import { messageOf } from '../shared/errors.ts'
import { handlebars } from '../shared/libraries.ts'

const PATH = String.raw`\s*(?!else\b|this\b)([a-z_$][\w$-]*(?:\.[\w$-]+)*)\s*`
const PLACEHOLDER = new RegExp(String.raw`\{\{\{${PATH}\}\}\}|\{\{${PATH}\}\}`, 'gi')

export const toHandlebars = (pattern: string): string => pattern.replace(/\$\{([^}]+)\}/g, '{{ $1 }}')

const onlyFillsIn = (template: string): boolean => !/\{\{|[\\{]\0|\0\}/.test(template.replace(PLACEHOLDER, '\0'))

function compileWithLibrary(template: string): (data: object) => string {
  // Handlebars wants `parents.[0]`; the ESLint plugin also accepts `parents.0`.
  const source = template.replace(/\{\{[^}]*\}\}/g, (tag) =>
    tag.replace(/(?<=[a-z\]]\w*)\.(\d+)(?=[.\s})])/gi, '.[$1]'),
  )
  return handlebars().compile(source, { noEscape: true, knownHelpersOnly: true })
}

export function templateFault(template: string): string | undefined {
  if (onlyFillsIn(template)) return undefined
  try {
    compileWithLibrary(template)({})
    return undefined
  } catch (error) {
    return messageOf(error).replace(/\n[^]*\n/, ' ')
  }
}

export function valueAt(data: unknown, path: readonly string[]): unknown {
  let value = data
  for (const key of path) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined
    value = (value as Record<string, unknown>)[key]
  }
  return value
}

/** The path in a template that is nothing but one placeholder. */
export function solePathOf(template: string): string[] | undefined {
  const [match] = template.matchAll(PLACEHOLDER)
  return match?.[0] === template ? (match[1] ?? match[2]!).split('.') : undefined
}

function mapStrings(value: unknown, map: (text: string) => string): unknown {
  if (typeof value === 'string') return map(value)
  if (Array.isArray(value)) return value.map((item) => mapStrings(item, map))
  if (typeof value !== 'object' || value === null) return value
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapStrings(item, map)]))
}

export interface TemplateSource<Context> {
  /** Everything that a template can see. */
  data: (context: Context) => object
  /** A quicker way to one value, for the paths that have one. */
  shortcut?: (path: string[]) => ((context: Context) => unknown) | undefined
  /** Applied to each string that is filled in. */
  escape?: (text: string) => string
}

export function compileTemplate<Context>(
  template: string,
  { data, shortcut, escape = (text) => text }: TemplateSource<Context>,
): (context: Context) => string {
  if (!onlyFillsIn(template)) {
    const render = compileWithLibrary(template)
    return (context) => render(mapStrings(data(context), escape) as object)
  }
  const pieces = template.split(PLACEHOLDER).flatMap((piece: string | undefined, index) => {
    if (!piece) return []
    if (index % 3 === 0) return () => piece
    const path = piece.split('.')
    const read = shortcut?.(path) ?? ((context: Context) => valueAt(data(context), path))
    return (context: Context) => String(mapStrings(read(context), escape) ?? '')
  })
  return (context) => pieces.reduce((text, piece) => text + piece(context), '')
}

// In a message, a `${key}` waits behind a marker while Handlebars runs, so that a file's name is never read as a template.
const LEGACY_KEY = /\$\{([\w$.-]+)\}/g
export const MARKER = /\uF8FF([\w$.-]+)\uF8FF/g
export const withMarkers = (template: string): string => template.replace(LEGACY_KEY, '\uF8FF$1\uF8FF')
