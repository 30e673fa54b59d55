// SARIF 2.1.0, for code scanning services.
import { countsUnderStrict } from '../shared/notice.ts'
import { relativePath, resolvePath } from '../shared/paths.ts'
import type { Report, Violation } from './types.ts'

/** In a SARIF message, brackets make links and braces make placeholders. */
const messageOf = (text: string) => ({ text: text.replace(/[[\]\\]/g, '\\$&').replace(/[{}]/g, '$&$&') })

const encodePath = (path: string): string => path.split('/').map(encodeURIComponent).join('/')

/** Paths are given from `repository`, since that is where a service looks for them. */
export function formatSarif({ root, violations, notices, noticesAreErrors }: Report, repository: string): string {
  const locationOf = ({ file, line = 1, column = 1 }: { file: string; line?: number; column?: number }) => ({
    physicalLocation: {
      artifactLocation: { uri: encodePath(relativePath(repository, resolvePath(root, file))), uriBaseId: '%SRCROOT%' },
      region: { startLine: line, startColumn: column },
    },
  })
  const codeFlowsOf = ({ steps }: Violation) => {
    const locations = steps.map((step) => ({
      location: { ...locationOf(step), message: messageOf(`imports "${step.specifier}"`) },
    }))
    return locations.length > 0 ? [{ threadFlows: [{ locations }] }] : undefined
  }

  const rules = [...new Set(violations.map(({ rule }) => rule))].sort()
  const run = {
    tool: { driver: { name: 'unplugin-boundaries', rules: rules.map((id) => ({ id })) } },
    columnKind: 'utf16CodeUnits',
    invocations: [
      {
        executionSuccessful: !noticesAreErrors,
        toolExecutionNotifications: notices.map(({ code, message, file, line }) => ({
          descriptor: { id: code },
          level: noticesAreErrors && countsUnderStrict({ code, message }) ? 'error' : 'warning',
          message: messageOf(message),
          locations: file ? [locationOf({ file, line })] : undefined,
        })),
      },
    ],
    results: violations.map((violation) => ({
      ruleId: violation.rule,
      ruleIndex: rules.indexOf(violation.rule),
      level: violation.severity === 'error' ? 'error' : 'warning',
      message: messageOf(violation.message),
      locations: [locationOf(violation)],
      codeFlows: codeFlowsOf(violation),
    })),
  }
  const log = { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }
  return JSON.stringify(log, undefined, 2)
}
