import type * as Public from './public.ts'
import type { Report, Violation } from './types.ts'

function publicViolation(violation: Violation): Public.Violation {
  const { rule, severity, file, line, column, specifier, target, built, kind, message, decidedBy, chain } = violation
  const { environment } = violation
  return { rule, severity, file, line, column, specifier, target, built, kind, message, decidedBy, chain, environment }
}

export function publicReport({ checked, coverage, suppressed, violations, notices }: Report): Public.Report {
  return {
    version: 1,
    checked,
    coverage,
    suppressed,
    violations: violations.map(publicViolation),
    notices: notices.map(({ code, file, line, message }) => ({ code, file, line, message })),
  }
}

export const formatJson = (report: Report): string => JSON.stringify(publicReport(report), undefined, 2)
