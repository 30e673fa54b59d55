import type { Reachable } from '../../core/advice/adviser.ts'
import { newFindings } from '../../core/baseline/match.ts'
import type { Check } from '../../core/check/steps.ts'
import { isFile, realPath } from '../../core/disk/files.ts'
import type { Element, Side } from '../../core/elements/types.ts'
import { walkChains } from '../../core/graph/chains.ts'
import { positionOf } from '../../core/graph/sources.ts'
import type { Import, Module } from '../../core/graph/types.ts'
import { isCheckedImport } from '../../core/judge/judge.ts'
import { manifestIn } from '../../core/packages/names.ts'
import { classifierFor } from '../../core/project/project.ts'
import { nameElement, nameSide } from '../../core/rules/common/wording.ts'
import type { Finding } from '../../core/rules/types.ts'
import type { ImportKind } from '../../core/scan/kinds.ts'
import { isRelative, resolvePath, specifierFrom, toPosix } from '../../core/shared/paths.ts'

// How a file is classified, where its imports lead, and which rule decides.

export interface Classification {
  element: (Pick<Element, 'type' | 'path' | 'captured'> & { name: string })[]
  internalPath: string | null
  categories: string[]
  isIgnored: boolean
  /** Set for a package or a built-in. */
  module?: string
}

export interface Decision {
  verdict: 'allowed' | 'forbidden' | 'silenced' | 'known' | 'unresolved'
  decidedBy?: string
  message?: string
}

export interface ImportExplanation {
  specifier: string
  /** Null if the file does not have the import. */
  line: number | null
  kind: ImportKind
  target: string | null
  built?: string
  classification?: Classification
  decisions: Decision[]
}

export interface Explanation {
  file: string
  classification: Classification
  rules: string[]
  /** What is wrong with the file itself. */
  decisions: Decision[]
  mayImport?: Reachable & { closedPackages: string[] }
  imports: ImportExplanation[]
  /** The shortest chain to the file that was asked about. */
  chain?: string[]
}

function classify(side: Side): Classification {
  const { element, internalPath, categories, isIgnored, module, origin } = side
  const around = element ? [element, ...element.parents] : []
  return {
    element: around.map((each) => ({
      name: nameElement(each),
      type: each.type,
      path: each.path,
      captured: each.captured,
    })),
    internalPath,
    categories: categories ?? [],
    isIgnored,
    ...(module && { module: `${origin}: ${nameSide(side)}` }),
  }
}

const forbidden = ({ decidedBy, refusal }: Finding): Decision => ({ verdict: 'forbidden', decidedBy, message: refusal })

/** The refusals are those that the check itself has, so the two cannot disagree. */
function decisionsOn(anImport: Import, check: Check): Decision[] {
  const { project, judge, silenced } = check
  const isOnIt = (finding: Finding): boolean => finding.anImport === anImport
  const isInFile = anImport.from.imports.includes(anImport)
  const refusals = judge.verdictOn(anImport.from, [anImport]).findings.filter(isOnIt)
  const standing = isInFile ? check.findings.filter(isOnIt) : check.reviewer.review(refusals).findings
  const known = check.known.filter(isOnIt)
  const decisions = (standing.length === 0 && silenced.has(anImport) ? refusals : [...standing, ...known]).map(
    forbidden,
  )

  const onChains = isInFile ? undefined : check.adviser.wouldRefuse(anImport)
  if (onChains)
    decisions.push({
      verdict: 'forbidden',
      decidedBy: onChains.label,
      message: 'It would complete a chain that is refused.',
    })
  if (silenced.has(anImport)) decisions.push({ verdict: 'silenced' })
  if (known.length > 0 || newFindings(standing, project.baseline).length < standing.length)
    decisions.push({ verdict: 'known' })
  if (anImport.to.type === 'unresolved') return [...decisions, { verdict: 'unresolved' }]
  if (decisions.length > 0) return decisions

  judge.hear(anImport.from, [anImport], (_, { decidedBy, refusal }, subject) => {
    if (subject && refusal === undefined) decisions.push({ verdict: 'allowed', decidedBy })
  })
  return decisions.length > 0 ? decisions : [{ verdict: 'allowed' }]
}

/** `asked` is a specifier as the file would write it, or else a path from the root. */
async function importsFor(file: Module, asked: string, { graph, project }: Check): Promise<Import[]> {
  const written = file.imports.filter(isCheckedImport)
  const spelt = written.filter(({ site }) => site.specifier === asked)
  if (spelt.length > 0) return spelt
  const imagined = await graph.imagineImport(file, asked)
  const path = realPath(resolvePath(project.run.root, toPosix(asked)))
  if (!isFile(path) || (isRelative(asked) && imagined.to.type !== 'unresolved')) return [imagined]
  const direct = written.filter(({ to }) => to.path === path)
  return direct.length > 0 ? direct : [await graph.imagineImport(file, specifierFrom(file.folder, path))]
}

function shortestChain(from: Module, to: Module): string[] | undefined {
  let found: Import[] | undefined
  walkChains(
    [from],
    (anImport, chain) => !(found ??= anImport.to === to ? chain() : undefined),
    () => false,
  )
  return found && [from.name, ...found.map((step) => step.to.name)]
}

async function closedPackagesOf(file: Module, { graph, adviser }: Check): Promise<string[]> {
  const { dependencies, devDependencies } = (file.package && manifestIn(file.package.folder)) ?? {}
  const names = Object.keys({ ...(dependencies as object), ...(devDependencies as object) }).filter(
    (name) => !name.startsWith('@types/'),
  )
  const imports = await Promise.all(names.map((name) => graph.imagineImport(file, name)))
  return imports
    .filter((anImport) => anImport.to.type !== 'file' && !adviser.passes(anImport, {}))
    .map(({ site }) => site.specifier)
}

export async function explainFile(check: Check, file: Module, asked: string | undefined): Promise<Explanation> {
  const classifier = classifierFor(check.project, [file]) ?? check.project.own.classifier
  const imports = asked === undefined ? file.imports.filter(isCheckedImport) : await importsFor(file, asked, check)
  const explainImport = (anImport: Import): ImportExplanation => {
    const { site, to, built } = anImport
    const isResolved = to.type !== 'unresolved'
    return {
      specifier: site.specifier,
      line: file.imports.includes(anImport) ? positionOf(anImport).line : null,
      kind: site.kind,
      target: isResolved ? to.name : null,
      built: built?.name,
      classification: isResolved ? classify(classifier.describeImport(anImport).to) : undefined,
      decisions: decisionsOn(anImport, check),
    }
  }

  return {
    file: file.name,
    classification: classify(classifier.describeFile(file.path!)),
    rules: check.judge.watchersOf(file).map(({ label }) => label),
    decisions: check.findings.filter((finding) => finding.file === file && !finding.anImport).map(forbidden),
    ...(asked === undefined
      ? {
          mayImport: {
            ...check.adviser.reachableFrom(file, classifier),
            closedPackages: await closedPackagesOf(file, check),
          },
        }
      : { chain: shortestChain(file, imports[0]!.to) }),
    imports: imports.map(explainImport),
  }
}
