// What the floor takes from the check itself: it loads the rules, lists and scans the files exactly, and classifies
// each once. Node 20 cannot run the source, so `run.js` bundles this file first.
import { Inputs } from '../src/core/disk/inputs.ts'
import { closeSources, loadProject, setsFor } from '../src/core/project/project.ts'
import { scan } from '../src/core/scan/scan.ts'
import { sourceFilesBelow } from '../src/standalone/source-files.ts'

export async function loadParts(inline, bundlerRoot) {
  const project = await loadProject({ inline, bundlerRoot, inputs: new Inputs(), onSlowPart() {} })
  return {
    sourceFiles: () => sourceFilesBelow(project.run.root),
    specifiersIn: (text, path) => scan(path, text).sites.map(({ specifier }) => specifier),
    async classify(paths) {
      for (const source of project.sources) await source.prepare?.(paths)
      for (const path of paths) for (const { classifier } of setsFor(project, { path })) classifier.describeFile(path)
      closeSources(project)
    },
  }
}
