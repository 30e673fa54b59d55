import type { Check } from '../core/check/steps.ts'
import { drawingOf } from '../core/report/drawing/drawing.ts'
import type { Drawing } from '../core/report/drawing/model.ts'

/** Drawn by the first set of rules that has elements. */
export function drawingFrom({ project: { own, eslint }, files, findings }: Check): Drawing {
  const sets = [own, ...files.flatMap(({ file }) => eslint?.rulesFor(file.path!)?.sets ?? [])]
  const classifier = sets.find(({ config }) => config.settings.elements.length > 0)?.classifier
  return drawingOf(
    files.map(({ file }) => file),
    findings,
    classifier,
  )
}
