import { show, type Field } from '../../config/field.ts'
import type { Severity } from '../../config/options.ts'
import { templateFault, withMarkers } from '../../patterns/template.ts'

export interface RuleConfig {
  label: string
  severity: Severity
  message?: string
}

export function readMessage(field: Field): string | undefined {
  const message = field.optional((text) => text.string())
  const fault = message && templateFault(withMarkers(message))
  return fault ? field.fail(`is a broken template, ${show(message)}: ${fault}`) : message || undefined
}

/** Reads what every rule has. `keys` are the rule's own further options. */
export function readRuleBlock(field: Field, keys: readonly string[] = []): RuleConfig {
  if (field.value !== true) field.object([...keys, 'message', 'severity'])
  return {
    label: field.path,
    severity: field.get('severity').oneOf(['error', 'warn'], 'error'),
    message: readMessage(field.get('message')),
  }
}
