// What the floor takes from the check itself: it loads the rules, lists and scans the files exactly, and classifies
// each once, or judges their imports. Node 20 cannot run the source, so `run.js` bundles this file first.
import { Inputs } from '../src/core/disk/inputs.ts'
import { createModule } from '../src/core/graph/types.ts'
import { Judge } from '../src/core/judge/judge.ts'
import { closeSources, loadProject, setsFor } from '../src/core/project/project.ts'
import { scan } from '../src/core/scan/scan.ts'
import { memoize } from '../src/core/shared/collections.ts'
import { sourceFilesBelow } from '../src/standalone/source-files.ts'

/** Gives a file's refused imports. It keeps nothing, and so can apply no rule on the graph. */
function judgeFor(project) {
  const judge = new Judge(project, { isErased: () => false, packageOf: () => undefined })
  const moduleAt = memoize((path) => createModule('file', path, path, path))
  return (path, guesses) => {
    const from = moduleAt(path)
    const imports = guesses.filter(({ to }) => to).map(({ to, site }) => ({ from, to: moduleAt(to), site }))
    return judge.verdictOn(from, imports).findings
  }
}

export async function loadParts(inline, bundlerRoot, judges) {
  const project = await loadProject({ inline, bundlerRoot, inputs: new Inputs(), onSlowPart() {} })
  return {
    sourceFiles: () => sourceFilesBelow(project.run.root),
    sitesIn: (text, path) => scan(path, text).sites,
    judge: judges ? judgeFor(project) : undefined,
    async classify(paths) {
      if (judges) return
      for (const source of project.sources) await source.prepare?.(paths)
      for (const path of paths) for (const { classifier } of setsFor(project, { path })) classifier.describeFile(path)
      closeSources(project)
    },
  }
}
