// How default messages name the two sides of an import.
import type { Captures, Element, Side } from '../../elements/types.ts'
import { looksLikePackage } from '../../shared/specifiers.ts'

function withCaptures(name: string, captured: Captures | null): string {
  const pairs = Object.entries(captured ?? {}).map(([key, value]) => `${key}: ${value}`)
  return pairs.length > 0 ? `${name} (${pairs.join(', ')})` : name
}

export const nameElement = ({ types, category, captured }: Element): string =>
  withCaptures([...(types ?? []), ...(category ? [category] : [])].join(' '), captured)

export function nameSide({ element, categories, fileCaptured, module, origin, path }: Side): string {
  if (module) {
    const [written, resolved] = module.names
    if (origin === 'core') return `the built-in "${module.sources[0]}"`
    return `the package "${looksLikePackage(written!) ? written : module.sources[0]}"${resolved ? ` (${resolved})` : ''}`
  }
  const file = categories && withCaptures(`a ${categories.join(', ')} file`, fileCaptured)
  if (element) return file ? `${file} of ${nameElement(element)}` : nameElement(element)
  return file ?? (path ? 'a file in no element' : 'an unresolved file')
}
