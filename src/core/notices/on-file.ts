import { positionOf } from '../graph/sources.ts'
import type { GraphFacts, Module } from '../graph/types.ts'
import type { Project } from '../project/project.ts'
import { mentionsOfImporting } from '../scan/header.ts'
import { isReference } from '../scan/types.ts'
import type { Notice } from '../shared/notice.ts'
import { textInDataUrl } from '../shared/text.ts'
import { unresolvedNotice } from './unresolved.ts'

const hidesImports = (specifier: string): boolean =>
  /^data:[\w/-]*script/.test(specifier) && mentionsOfImporting(textInDataUrl(specifier) ?? '').length > 0

export function noticesOnFile(file: Module, project: Project, facts: GraphFacts): Notice[] {
  const { own } = project
  const { name, source } = file
  const mindsReferences = own.settings.references === 'error'
  const notices: Notice[] = []
  if (source?.problem) {
    const message = `${name} could not be scanned (${source.problem}), so only the imports that the bundler follows were checked.`
    notices.push({ code: 'unscannable', file: name, message })
  }
  if (source?.styleProblem && mindsReferences) {
    const message = `${name} has a damaged style (${source.styleProblem}), so some of its references may not have been checked.`
    notices.push({ code: 'unscannable', file: name, message })
  }
  for (const anImport of file.imports) {
    if (anImport.to.type === 'virtual' && hidesImports(anImport.site.specifier)) {
      const { line } = positionOf(anImport)
      const message = `${name}:${line} imports a data: URL whose own imports were not checked. Move its code to a file.`
      notices.push({ code: 'unscannable', file: name, line, message })
    }
    if (anImport.to.type !== 'unresolved' || (isReference(anImport.site) && !mindsReferences)) continue
    notices.push(unresolvedNotice(anImport, facts))
  }
  return notices
}
