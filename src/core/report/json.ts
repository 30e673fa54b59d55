import type { Diagnosis, Report, Result, Violation } from './types.ts'

function publicFields(violation: Diagnosis): Violation {
  const { rule, severity, file, line, column, specifier, target, kind, message, decidedBy, chain, environment } =
    violation
  return { rule, severity, file, line, column, specifier, target, kind, message, decidedBy, chain, environment }
}

export function formatJson({ checked, suppressed, violations, notices }: Result): string {
  const report: Report = { version: 1, checked, suppressed, violations: violations.map(publicFields), notices }
  return JSON.stringify(report, undefined, 2)
}
