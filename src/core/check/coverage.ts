import { suggestionFor } from '../config/field.ts'
import type { Rule } from '../rules/types.ts'
import type { Notice } from '../shared/notice.ts'
import type { Pace } from '../shared/pace.ts'

/** What a check looks at, and how much it can know. */
export interface Coverage {
  /** A `build` sees what its entries reach. `dev` sees what has been asked for so far. The `cli` sees no bundler's graph. */
  by: 'build' | 'dev' | 'cli'
  /** Whether the roots are all the source files of the project. */
  seesAllFiles?: boolean
  /** The ids that the walk starts from. */
  roots: Iterable<string>
  entries?: Iterable<string>
  /** A Vite environment or a webpack compiler's name. */
  environment?: string
  /** All the environments that there are, if the bundler tells. */
  environments?: string[]
  /** Set when only some files were asked about, so that nothing is said of the rest. */
  concerns?: (path: string) => boolean
  /** What the adapter has to say about the check. */
  notices?: Notice[]
  pace?: Pace
}

/** Whether a rule on the whole graph can run here, and a notice if its user may expect otherwise. */
export function applicability({ label, whole }: Rule, coverage: Coverage): { applies: boolean; notice?: Notice } {
  const skipped = (reason: string) => ({
    applies: false,
    notice: { code: 'skipped-rule', message: `${label} was skipped: ${reason}` } as const,
  })
  const { by, environment, environments: existing } = coverage
  const wanted = whole?.environments
  if (by === 'cli' && wanted) return skipped('only a build has an environment.')
  if (by === 'cli' && whole?.needsEntries) return skipped('it has no "from", and only a build has entries.')
  if (!wanted) return { applies: true }
  if (environment === undefined)
    return skipped(`it is for the environment "${wanted.join('", "')}", and this build has no name.`)
  if (wanted.includes(environment)) return { applies: true }
  if (!existing || wanted.some((name) => existing.includes(name))) return { applies: false }
  return skipped(`there is no environment "${wanted[0]}".${suggestionFor(wanted[0] ?? '', existing)}`)
}
