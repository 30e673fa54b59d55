import type { Dialect } from '../config/dialect.ts'
import type { Descriptor } from '../config/model.ts'
import { capturingGlob } from '../patterns/glob.ts'
import { capturesIn, mergeCaptures } from './element-finder.ts'
import type { Side } from './types.ts'

type Labels = Pick<Side, 'categories' | 'fileCaptured'>

export function createFileLabeller(
  descriptors: Descriptor[],
  { isSingleMatch, dialect }: { isSingleMatch: boolean; dialect: Dialect },
): (path: string) => Labels {
  const compiled = descriptors.map((descriptor) => {
    const { patterns, basePattern, baseCapture = [], capture } = descriptor
    const hasBase = basePattern !== undefined
    return {
      descriptor,
      globs: patterns.map((glob) => capturingGlob(hasBase ? `${basePattern}/${glob}` : glob, dialect.dot)),
      names: hasBase ? [...baseCapture, 'restOfPath', ...(capture ?? [])] : capture,
      isLast: isSingleMatch || hasBase || descriptor.stopsMatching,
    }
  })

  return (path) => {
    let labels: Labels = { categories: null, fileCaptured: null }
    for (const { descriptor, globs, names, isLast } of compiled) {
      const glob = globs.find(({ test }) => test(path))
      if (!glob) continue
      const earlier = descriptor.isExclusive ? undefined : labels
      labels = {
        categories: [...new Set([...(earlier?.categories ?? []), descriptor.category!])],
        fileCaptured: mergeCaptures(earlier?.fileCaptured ?? null, capturesIn(path, glob, names)),
      }
      if (isLast) break
    }
    return labels
  }
}
