import { isFile } from '../../core/disk/files.ts'
import { workspaceGlobsIn } from '../../core/packages/links.ts'
import { groupBy } from '../../core/shared/collections.ts'
import { counted } from '../../core/shared/text.ts'
import { openCheckout } from '../../standalone/checkout.ts'

const PROPOSALS = {
  'packages.declared': ['declared: true,', 'A package that is imported must be in the package.json of the importer.'],
  'packages.byName': ['byName: true,', 'Another package is imported by its name.'],
  noCycles: ["noCycles: 'packages',", 'Packages do not depend on each other in a cycle.'],
} as const

/** For a monorepo, the package rules. Those that today's code breaks are written as comments. */
export async function packageLines(folder: string): Promise<string[]> {
  if (workspaceGlobsIn(folder).length === 0 && !isFile(`${folder}/nx.json`)) return []
  const options = { packages: { declared: true, byName: true }, noCycles: 'packages', references: 'error' } as const
  const checkout = await openCheckout({ options: { ...options, config: false, root: folder, baseline: false } })
  const byRule = groupBy((await checkout.check({ isDry: true })).findings, ({ rule }) => rule.label)
  const linesOf = (label: keyof typeof PROPOSALS): string[] => {
    const [[line, purpose], count] = [PROPOSALS[label], byRule.get(label)?.length]
    return [`// ${purpose}`, count ? `// ${line} // ${counted(count, 'violation')} today` : line]
  }
  const inner = [
    ...linesOf('packages.declared'),
    ...linesOf('packages.byName'),
    "// tags: { 'packages/db': 'server', 'packages/ui': 'ui' },",
    "// rules: [{ from: 'ui', disallow: 'server' }],",
  ]
  return ['packages: {', ...inner.map((line) => `  ${line}`), '},', ...linesOf('noCycles')]
}
