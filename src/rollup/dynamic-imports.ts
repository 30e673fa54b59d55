// A plugin may send an `import()` elsewhere than a static import: by `resolveDynamicImport`, or in Rolldown by the `kind`
// that `resolveId` gets. The first cannot be asked without effects, so the answers of both are noted as they are given.
import type { Plugin, ResolveIdResult } from 'rollup'
import type { Edge } from '../core/graph/types.ts'
import { andThen } from '../core/shared/awaitable.ts'
import { getOrAdd } from '../core/shared/collections.ts'
import { BROWSER_STUB, realId, withoutAttributes } from './ids.ts'
import type { Handler } from './questions.ts'

/** By importer. */
type Answers = Map<string, Edge[]>

const answersOf = new WeakMap<object, Answers>()

export function noting(handler: Handler, isAlwaysDynamic: boolean): Handler {
  const answers: Answers = new Map()
  function note([redirected, importer]: Parameters<Handler>, answer: ResolveIdResult): ResolveIdResult {
    const id = typeof answer === 'object' ? answer?.id : answer
    // Vite's stub says nothing of what it stands for, and the resolver gives the same one.
    if (!id || id === BROWSER_STUB || typeof redirected !== 'string') return answer
    const known = getOrAdd(answers, importer, (): Edge[] => [])
    if (!known.some((edge) => edge.id === id && edge.redirected === redirected)) known.push({ id, redirected })
    return answer
  }
  const wrapper: Handler = function (...request) {
    const answer = handler.apply(this, request)
    const isDynamic = isAlwaysDynamic || request[2]?.kind === 'dynamic-import'
    return isDynamic ? andThen(answer, (given) => note(request, given)) : answer
  }
  answersOf.set(wrapper, answers)
  return wrapper
}

/** A hook may serve several builds, so an answer counts only in one that has its edge. */
export function redirectsBy(plugins: readonly object[]): (importer: string, targets: readonly string[]) => Edge[] {
  const all = (plugins as Plugin[])
    .flatMap(({ resolveId, resolveDynamicImport }) => [resolveId, resolveDynamicImport])
    .flatMap((hook) => (hook && answersOf.get(typeof hook === 'object' ? hook.handler : hook)) ?? [])
    .filter(({ size }) => size > 0)
  return (importer, targets) =>
    all
      .flatMap((answers) => answers.get(importer) ?? [])
      .flatMap((edge) =>
        targets.filter((id) => withoutAttributes(id) === edge.id).map((id) => ({ ...edge, id: realId(id) })),
      )
}
