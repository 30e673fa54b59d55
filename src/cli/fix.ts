import { readFileSync } from 'node:fs'
import { type Mend, Mender } from '../core/advice/mender.ts'
import { keyOf } from '../core/baseline/file.ts'
import { entriesOf } from '../core/baseline/match.ts'
import type { Check } from '../core/check/steps.ts'
import { decodeText } from '../core/disk/files.ts'
import { replaceFile, withEdits } from '../core/disk/source-edits.ts'
import { positionOf, SourceCache } from '../core/graph/sources.ts'
import type { Extent } from '../core/project/extent.ts'
import type { Finding } from '../core/rules/types.ts'
import { groupBy, toList, uniqueBy } from '../core/shared/collections.ts'
import { attempt } from '../core/shared/errors.ts'
import { relativePath } from '../core/shared/paths.ts'
import { TAG } from '../core/shared/plugin-name.ts'
import { counted, printable } from '../core/shared/text.ts'
import { type Checkout, type CheckoutRequest, openCheckout } from '../standalone/checkout.ts'

// `check --fix`. The edits are made and checked in memory, and only then written.

interface Mended {
  before: Buffer
  after: Buffer
  lines: string[]
}

const mendableIn = ({ findings, known }: Check, concerns: Extent['concerns'] = () => true): Finding[] =>
  uniqueBy(
    [...findings, ...known].filter(({ file, anImport }) => anImport && concerns(file.path!)),
    ({ file, anImport }) => `${file.name}:${anImport!.site.offset}`,
  )

const keysIn = (finding: Finding): string[] => entriesOf(finding).map(keyOf)

class Fixer {
  readonly mended = new Map<string, Mended>()
  /** The files that are not to be touched, each with the reason. */
  readonly left = new Map<string, string>()

  constructor(
    private readonly checkout: Checkout,
    private readonly sources: SourceCache,
  ) {}

  /** One mend may clear the way for another, so it goes on until there is none. */
  async mendAll(): Promise<void> {
    for (let check = await this.check(); ;) {
      const round = await this.propose(check)
      if (round.size === 0) return
      const after = await this.check(round)
      const known = new Set([...check.findings, ...check.known].flatMap(keysIn))
      const fresh = after.findings.filter((finding) => keysIn(finding).some((key) => !known.has(key)))
      if (fresh.length === 0) {
        for (const [path, mended] of round) this.mended.set(path, mended)
        check = after
        continue
      }
      // Mends that pass one by one may together complete a chain.
      const involved = fresh
        .flatMap(({ file, chain = [] }) => [file, ...chain.map(({ from }) => from)])
        .map(({ path }) => path!)
      const suspects = involved.some((path) => round.has(path))
        ? involved.filter((path) => round.has(path))
        : [...round.keys()]
      for (const path of suspects) this.left.set(path, 'mending it would break another rule')
    }
  }

  private check(round = new Map<string, Mended>()): Promise<Check> {
    this.sources.unsaved.clear()
    for (const [path, { after }] of [...this.mended, ...round]) this.sources.unsaved.set(path, decodeText(after))
    return this.checkout.check({ isDry: true, concerns: undefined })
  }

  private async propose(check: Check): Promise<Map<string, Mended>> {
    const mender = new Mender(check.adviser, check.graph)
    const round = new Map<string, Mended>()
    for (const [file, findings] of groupBy(
      mendableIn(check, this.checkout.build.concerns),
      (finding) => finding.file,
    )) {
      const mends: Mend[] = []
      for (const finding of this.left.has(file.path!) ? [] : findings)
        mends.push(...toList((await mender.mend(finding)) ?? []))
      if (mends.length === 0) continue

      const earlier = this.mended.get(file.path!)
      const bytes = earlier?.after ?? attempt(() => readFileSync(file.path!))
      if (!bytes || decodeText(bytes) !== file.source!.text) {
        this.left.set(file.path!, 'it has changed since it was read')
        continue
      }
      const lines = mends.map(
        ({ anImport, summary }) =>
          `${file.name}:${positionOf(anImport).line}: "${anImport.site.specifier}". ${summary}`,
      )
      const after = withEdits(
        bytes,
        mends.flatMap(({ edits }) => edits),
      )
      round.set(file.path!, { before: earlier?.before ?? bytes, after, lines: [...(earlier?.lines ?? []), ...lines] })
    }
    return round
  }
}

/** Returns what to tell the user. */
export async function fixViolations(request: CheckoutRequest): Promise<string> {
  const sources = new SourceCache()
  const checkout = await openCheckout({ ...request, sources })
  const fixer = new Fixer(checkout, sources)
  await fixer.mendAll().finally(() => checkout.checker.close())

  const lines = [...fixer.mended].flatMap(([path, { before, after, lines }]) => {
    const reason = replaceFile(path, before, after)
    if (reason) fixer.left.set(path, reason)
    return reason ? [] : lines
  })
  const left = [...fixer.left].map(
    ([path, reason]) => `${TAG} Left ${relativePath(checkout.project.run.root, path)} alone, since ${reason}.`,
  )
  return [
    `${TAG} Mended ${counted(lines.length, 'import')}${lines.length > 0 ? ':' : '.'}`,
    ...lines.map((line) => `  ${line}`),
    ...left,
  ]
    .map(printable)
    .join('\n')
}
