// A lint rule must answer at once, so the checker lives in a thread that the rule waits for.
import { runAsWorker } from 'synckit'
import type { Check } from '../core/check/steps.ts'
import { absolutePath, isFile, readText } from '../core/disk/files.ts'
import { describeError } from '../core/report/terminal.ts'
import { memoize } from '../core/shared/collections.ts'
import { isScript } from '../core/shared/file-types.ts'
import { makeLibrariesLoadable } from '../core/shared/libraries.ts'
import { folderOf, toPosix } from '../core/shared/paths.ts'
import { type Draft, LiveCheckout } from '../live/live-checkout.ts'
import { differOnlyInLayout } from './layout.ts'
import { marksFor } from './marks.ts'
import { hasProjectBelow, projectAbove } from './project-folders.ts'
import type { LintRequest, Mark } from './types.ts'

/** After a pause this long, the disk is looked at again. */
const RUN_PAUSE_MS = 250
/** Up to this many files, looking costs too little to save. */
const FEW_FILES = 200

/** A thread serves one linter. */
let within: LintRequest['linter']
const checkoutAt = memoize((cwd: string) => new LiveCheckout({ cwd, options: {}, within }, true))

/** What has been found out since the disk was last looked at. */
const newRun = () => ({
  linted: new Set<string>(),
  projectAbove: memoize(projectAbove),
  hasProjectBelow: memoize(hasProjectBelow),
  refreshed: new Set<LiveCheckout>(),
  lastAnswer: 0,
  last: undefined as (Draft & { isClean: boolean }) | undefined,
})
let run = newRun()

function checkOf(checkout: LiveCheckout, draft: Draft): Promise<Check> {
  const isFresh = run.refreshed.has(checkout)
  run.refreshed.add(checkout)
  if (checkout.size <= FEW_FILES) return checkout.refresh(draft)
  return isFresh ? checkout.current(draft) : checkout.refreshFor(draft)
}

async function marksOf(path: string, text: string, cwd: string): Promise<Mark[]> {
  const nearest = await run.projectAbove(folderOf(path))
  // Beside projects that have rules, a file outside them all has none. With no rules anywhere, that is a fault.
  if (!nearest && (await run.hasProjectBelow(cwd))) return []
  return marksFor(await checkOf(checkoutAt(nearest ?? cwd), { path, text }), path, text)
}

/** The component that holds the block: the saved one, or for a block that has been edited, one made around it. */
function componentAround(path: string, block: string): string {
  const saved = isFile(path) ? readText(path) : ''
  if (saved.includes(block)) return saved
  return path.endsWith('.astro') ? `---\n${block}\n---` : `<script lang="ts">${block}</script>`
}

async function marksOfBlock(path: string, block: string, cwd: string): Promise<Mark[]> {
  const whole = componentAround(path, block)
  const shift = whole.indexOf(block)
  return (await marksOf(path, whole, cwd))
    .filter(({ range: [start, end] }) => end > shift && start < shift + block.length)
    .map(({ range: [start, end], suggestions = [], ...mark }) => ({
      ...mark,
      range: [Math.max(start - shift, 0), Math.min(end - shift, block.length)],
      suggestions: suggestions.flatMap(({ range, ...rest }) =>
        range[0] >= shift ? { ...rest, range: [range[0] - shift, range[1] - shift] } : [],
      ),
    }))
}

runAsWorker(async ({ text, isBlock, ...request }: LintRequest): Promise<Mark[]> => {
  const [path, cwd] = [absolutePath(toPosix(request.path)), absolutePath(toPosix(request.cwd))]
  within = request.linter
  // A run lints each file once, without a pause, and under `--fix` again right after each fix. Anything else is an editor.
  const unfixed = run.linted.size > 1 && run.last?.path === path && run.last.text !== text ? run.last : undefined
  if ((run.linted.has(path) && !unfixed) || performance.now() - run.lastAnswer > RUN_PAUSE_MS) run = newRun()
  run.linted.add(path)
  try {
    await makeLibrariesLoadable()
    const isStillClean = unfixed && run.last?.isClean && isScript(path) && differOnlyInLayout(unfixed.text, text)
    const marks = isStillClean ? [] : await (isBlock ? marksOfBlock : marksOf)(path, text, cwd)
    run.last = { path, text, isClean: marks.length === 0 }
    return marks
  } catch (fault) {
    return [{ kind: 'fault', isError: true, message: describeError(fault), range: [0, 0] }]
  } finally {
    run.lastAnswer = performance.now()
  }
})
