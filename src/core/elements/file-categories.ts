import type { Descriptor } from '../config/model.ts'
import { mergeCaptures, nameGroups } from './element-finder.ts'
import { globToRegExp } from './glob.ts'
import type { Side } from './types.ts'

type Labels = Pick<Side, 'categories' | 'fileCaptured'>

export function createFileLabeller(
  descriptors: Descriptor[],
  { isSingleMatch, dot }: { isSingleMatch: boolean; dot: boolean },
): (path: string) => Labels {
  const compiled = descriptors.map((descriptor) => {
    const { patterns, basePattern, baseCapture = [], capture } = descriptor
    const hasBase = basePattern !== undefined
    return {
      descriptor,
      tests: patterns.map((glob) => globToRegExp(hasBase ? `${basePattern}/${glob}` : glob, { dot, capture: true })),
      names: hasBase ? [...baseCapture, 'restOfPath', ...(capture ?? [])] : capture,
      isLast: isSingleMatch || hasBase || descriptor.stopsMatching,
    }
  })

  return (path) => {
    let labels: Labels = { categories: null, fileCaptured: null }
    for (const { descriptor, tests, names, isLast } of compiled) {
      const match = tests.find((test) => test.test(path))?.exec(path)
      if (!match) continue
      const earlier = descriptor.isExclusive ? undefined : labels
      labels = {
        categories: [...new Set([...(earlier?.categories ?? []), descriptor.category!])],
        fileCaptured: mergeCaptures(earlier?.fileCaptured ?? null, nameGroups(names, match)),
      }
      if (isLast) break
    }
    return labels
  }
}
