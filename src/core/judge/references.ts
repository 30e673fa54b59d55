// The option `references` holds what is found in a reference, behind one, or in a file that only they reach.
import type { Settings } from '../config/model.ts'
import type { Import, Module } from '../graph/types.ts'
import type { Finding } from '../rules/types.ts'
import { isReference } from '../scan/types.ts'
import { styleSyntaxOf } from '../shared/file-types.ts'

export class References {
  private readonly onlyReferenced: Set<Module>

  constructor(
    private readonly mode: Settings['references'],
    onlyReferenced: Module[],
  ) {
    this.onlyReferenced = new Set(onlyReferenced)
  }

  isWeak = ({ site, from }: Import): boolean =>
    this.mode !== 'error' && (isReference(site) || this.onlyReferenced.has(from))

  /** Only under `'error'` is there a notice about a reference, a stylesheet or what lies behind them. */
  isQuiet(file: Module): boolean {
    return this.mode !== 'error' && (this.onlyReferenced.has(file) || styleSyntaxOf(file.path!) !== undefined)
  }

  applyTo(findings: Finding[]): Finding[] {
    return findings.flatMap((finding) => {
      const { rule, file, anImport, chain = anImport ? [anImport] : [] } = finding
      const mode = rule.classifier.settings.references
      const isHeld =
        this.onlyReferenced.has(file) ||
        chain.some(({ site, from }) => isReference(site) || this.onlyReferenced.has(from))
      if (!isHeld || mode === 'error') return finding
      return mode === 'off' ? [] : { ...finding, severity: mode }
    })
  }
}
