import type * as Public from './public.ts'
import type { Report, Violation } from './types.ts'

function publicViolation(violation: Violation): Public.Violation {
  const { rule, severity, file, line, column, specifier, target, built, kind, message, decidedBy, chain } = violation
  return {
    rule,
    severity,
    file,
    line,
    column,
    specifier,
    target,
    built,
    kind,
    message,
    decidedBy,
    chain,
    environment: violation.environment,
  }
}

export function formatJson({ checked, suppressed, violations, notices }: Report): string {
  const report: Public.Report = {
    version: 1,
    checked,
    suppressed,
    violations: violations.map(publicViolation),
    notices,
  }
  return JSON.stringify(report, undefined, 2)
}
