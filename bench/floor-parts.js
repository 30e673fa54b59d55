// What the floor and the guess take from the check itself: they load the rules, and list and scan the files exactly.
// Node 20 cannot run the source, so `run.js` bundles this file first.
import { Inputs } from '../src/core/disk/inputs.ts'
import { createModule } from '../src/core/graph/types.ts'
import { Judge } from '../src/core/judge/judge.ts'
import { closeSources, loadProject, setsFor } from '../src/core/project/project.ts'
import { scan } from '../src/core/scan/scan.ts'
import { memoize } from '../src/core/shared/collections.ts'
import { isInPackage } from '../src/core/shared/paths.ts'
import { sourceFilesBelow } from '../src/standalone/source-files.ts'

/** Classifies each file once, and leaves the imports to the sketch's tally. */
const floor = (project, tally) => ({
  meet: tally.meet,
  count(paths) {
    for (const path of paths) for (const { classifier } of setsFor(project, { path })) classifier.describeFile(path)
    return tally.count()
  },
})

/** Keeps the imports between project files, since ESLint's rules are fetched for all files at once, and judges them. */
function guess(project) {
  const judge = new Judge(project, { isErased: () => false, packageOf: () => undefined })
  const moduleAt = memoize((path) => Object.assign(createModule('file', path, path, path), { imports: [] }))
  return {
    meet({ from: path, to, site }) {
      const from = moduleAt(path)
      if (to[0] === '/' && !isInPackage(to)) from.imports.push({ from, to: moduleAt(to), site })
    },
    count: (paths) => paths.map(moduleAt).flatMap((file) => judge.verdictOn(file, file.imports).findings).length,
  }
}

export async function loadBound(mode, inline, bundlerRoot, tally) {
  const project = await loadProject({ inline, bundlerRoot, inputs: new Inputs(), onSlowPart() {} })
  const { meet, count } = { floor, guess }[mode](project, tally)
  return {
    sourceFiles: () => sourceFilesBelow(project.run.root),
    sitesIn: (text, path) => scan(path, text).sites,
    meet,
    async count(paths) {
      for (const source of project.sources) await source.prepare?.(paths)
      const violations = count(paths)
      closeSources(project)
      return violations
    },
  }
}
