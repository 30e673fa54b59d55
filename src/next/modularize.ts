// `modularizeImports` turns each name in an import's braces into an import of its own.
import type { ImportSite } from '../core/scan/types.ts'
import { memoize } from '../core/shared/collections.ts'
import { handlebars } from '../core/shared/libraries.ts'
import type { ModularizeImports } from './types.ts'

/** As Next.js splits a name. A `$` is part of its word. */
const wordsOf = (name: string): string[] =>
  name.split(/_|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|(?<=\p{L})(?=\d)|(?<=\d)(?=\p{L})/u).filter(Boolean)

const capitalised = (word: string): string => word[0]!.toUpperCase() + word.slice(1).toLowerCase()

const helpers = {
  lowerCase: (name: string) => name.toLowerCase(),
  upperCase: (name: string) => name.toUpperCase(),
  kebabCase: (name: string) => wordsOf(name).join('-').toLowerCase(),
  camelCase: (name: string) =>
    wordsOf(name)
      .map((word, at) => (at === 0 ? word.toLowerCase() : capitalised(word)))
      .join(''),
}

const matchWhole = (pattern: string, text: string): string[] | undefined =>
  new RegExp(`^${pattern}$`).exec(text)?.slice()

/** Gives the specifiers that an import becomes, if the setting changes it. */
export function modularizer(setting: ModularizeImports): (site: ImportSite) => string[] | undefined {
  const compile = memoize((template: string) => handlebars().compile(template, { noEscape: true }))
  const ruleFor = memoize((specifier: string) => Object.keys(setting).find((key) => matchWhole(key, specifier)))
  return (site) => {
    const { specifier } = site
    const key = ruleFor(specifier)
    const names = key === undefined ? [] : site.names()
    // A statement that also takes a name outside its braces stays whole.
    if (names.length === 0 || names.length !== site.bindings?.()?.length) return undefined
    const { transform } = setting[key!]!
    const templates = Object.entries(typeof transform === 'string' ? { '.*': transform } : transform)
    return names.map((member) => {
      const [pattern, template] = templates.find(([each]) => matchWhole(each === '*' ? '.*' : each, member)) ?? []
      if (!template) return specifier
      const memberMatches = pattern === '*' ? [member] : matchWhole(pattern!, member)
      const data = { member, memberMatches, matches: matchWhole(key!, specifier) }
      return compile(template)(data, { helpers }).replace(/\/{2,}/g, '/')
    })
  }
}
