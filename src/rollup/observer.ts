// Records what each import resolved to, where the bundler calls JavaScript for every import anyway.
import type { Plugin, ResolveIdResult } from 'rollup'
import type { Edge } from '../core/graph/types.ts'
import { getOrAdd, groupBy } from '../core/shared/collections.ts'
import { PLUGIN_NAME } from '../core/shared/plugin-name.ts'
import { realId, withoutAttributes } from './ids.ts'

type Answer = Required<Pick<Edge, 'id' | 'specifier' | 'isRequire'>>

export class Observer {
  private readonly byImporter = new Map<string, Answer[]>()

  note(importer: string, answer: Answer): void {
    getOrAdd(this.byImporter, importer, (): Answer[] => []).push(answer)
  }

  forget(importer: string): void {
    this.byImporter.delete(importer)
  }

  /**
   * A module's edges, each with the specifiers that were seen to lead there. Plugins resolve for their own ends too,
   * so an answer without an edge is left out, and so is a specifier that got two answers.
   */
  edgesOf(importer: string, targets: string[]): Edge[] {
    const answers = new Map<string, Answer | undefined>()
    for (const answer of this.byImporter.get(importer)?.toReversed() ?? []) {
      const key = answer.isRequire ? `\0${answer.specifier}` : answer.specifier
      answers.set(key, !answers.has(key) || answers.get(key)?.id === answer.id ? answer : undefined)
    }
    const ids = new Set(targets.map(realId))
    const byAnswer = groupBy(ids, withoutAttributes)
    const seen = [...answers.values()].flatMap(
      (answer) => (answer && byAnswer.get(answer.id)?.map((id) => ({ ...answer, id }))) ?? [],
    )
    for (const { id } of seen) ids.delete(id)
    return [...seen, ...Array.from(ids, (id) => ({ id }))]
  }
}

/** The hook passes each request on, and returns the answer as it came. `observerOf` may give none. */
export const observingHook = (
  observerOf: (context: object, options: { ssr?: boolean }) => Observer | undefined,
  isRollup: boolean,
): Plugin['resolveId'] => ({
  order: 'pre',
  async handler(specifier, importer, options): Promise<ResolveIdResult> {
    const observer = observerOf(this, options as { ssr?: boolean })
    // The mark is on the check's own questions, and on what a resolver asks on its way to an answer.
    if (!observer || !importer || options.custom?.[PLUGIN_NAME] || (options as { scan?: boolean }).scan) return null
    const custom = { ...options.custom, [PLUGIN_NAME]: 'observed' }
    const answer = await this.resolve(specifier, importer, { ...options, custom, skipSelf: true })
    if (!answer) return null
    const isRequire = Boolean(options.custom?.['node-resolve']?.isRequire)
    observer.note(importer, { id: realId(answer.id), specifier, isRequire })
    // Rollup has made `'relative'` into `true`, and would read `true` in another way the second time.
    return isRollup && answer.external === true ? { ...answer, external: 'relative' } : answer
  },
})
