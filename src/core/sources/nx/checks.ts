import type { Import } from '../../graph/types.ts'
import { fieldsListing } from '../../packages/dependency-fields.ts'
import type { Verdict } from '../../rules/types.ts'
import { isStatement } from '../../scan/types.ts'
import { folderOf, isRelative, resolvePath } from '../../shared/paths.ts'
import { isBuiltin, packageNameOf } from '../../shared/specifiers.ts'
import type { Constraint, NxOptions, TagList } from './options.ts'
import { openingOf, type ProjectGraph } from './project-graph.ts'
import type { NxProject } from './projects.ts'

// Nx's checks, in its order. The first that fails is the only one, and goes by Nx's id for its message.

/** What has changed between versions of Nx. */
export interface NxVersion {
  judgesRequire: boolean
  checksNested: boolean
}

interface Case {
  anImport: Import
  source: NxProject
  options: NxOptions
  graph: ProjectGraph
  version: NxVersion
}

type Check = (subject: Case, target: NxProject) => Verdict | false | undefined

const refuse = (decidedBy: string, fault: string, advice: string): Verdict => ({
  decidedBy,
  refusal: `${fault} (${decidedBy}).`,
  advice,
})

const namesOfWay = (way: NxProject[]): string => way.map(({ name }) => name).join(' > ')

const bindingOn = ({ options, source }: Case): Constraint[] =>
  options.constraints.filter(({ binds }) => binds(source.tags))

const CALL = /^(import|require(?:\.resolve)?)\s*\((?:\s|\/\*[^]*?\*\/|\/\/.*)*['"]$/

function isJudged({ from, site, origin }: Import, { judgesRequire }: NxVersion): boolean {
  if (origin !== 'written' || site.files) return false
  const opening = openingOf(from.source!.text, site)
  if (isStatement(site)) return opening[0] !== '<'
  const callee = site.kind === 'value' && CALL.exec(opening)?.[1]
  return callee === 'import' || (Boolean(callee) && judgesRequire)
}

const undeclared = (name: string): Verdict =>
  refuse(
    'noTransitiveDependencies',
    `"${name}" is declared in no package.json`,
    `Add "${name}" to the package.json of the project or of the workspace.`,
  )

/** For an import that leads into no project. */
function checkOutside(subject: Case): Verdict | undefined {
  const { anImport, source, options, graph } = subject
  const [{ specifier }, { to }] = [anImport.site, anImport]
  if (isRelative(specifier) || specifier[0] === '/')
    return refuse(
      'noRelativeOrAbsoluteExternals',
      `"${specifier}" is a path to what lies in no project`,
      'Move the file into a project, and import it by the name of that.',
    )
  if (isBuiltin(specifier) || /^bun(?::|$)/.test(specifier) || to.type === 'virtual') return undefined

  const name = packageNameOf(specifier)
  const manifests = [source.owner.manifest, graph.projects.workspace.read(`${graph.projects.top}/package.json`)]
  const fields = manifests.flatMap((manifest) => fieldsListing(name, manifest))
  if (options.bansUndeclared && fields.every((field) => field === 'optionalDependencies')) return undeclared(name)
  const ban =
    (to.type === 'package' || fields.length > 0) && bindingOn(subject).find(({ bansImport }) => bansImport(specifier))
  return ban
    ? refuse(
        'bannedExternalImportsViolation',
        `A project tagged ${ban.source} may not import "${specifier}"`,
        'Use it through a project that may import it.',
      )
    : undefined
}

function checkSelf({ anImport, source, options, graph: { projects } }: Case): Verdict | undefined {
  const { site, from, to } = anImport
  // An alias that only the project's own bundler knows is none of its names.
  if (options.allowsSelf || projects.named(site.specifier) !== source) return undefined
  if ((to.path && projects.entryPointOf(source, to.path)) !== projects.entryPointOf(source, from.path!))
    return undefined
  return refuse(
    'noSelfCircularDependencies',
    `${source.name} imports itself as "${site.specifier}"`,
    'Import the file by a relative path.',
  )
}

const checkCycle: Check = ({ source, options, graph }, target) => {
  if (!graph.from(target).has(source)) return false
  const way = graph.wayAsNxTakes(target, source)
  const isIgnored = options.ignoredCycles.some((pair) => {
    const [one, other] = pair.map((pattern) => graph.projects.matching([pattern])) as [NxProject[], NxProject[]]
    const joins = (a: NxProject, b: NxProject): boolean => one.includes(a) && other.includes(b)
    return way.slice(1).some((next, at) => joins(way[at]!, next) || joins(next, way[at]!))
  })
  const fault = `These projects depend on each other in a cycle: ${namesOfWay([source, ...way])}`
  return !isIgnored && refuse('noCircularDependencies', fault, 'Move what both need into a third project.')
}

const checkType: Check = ({ graph }, target) => {
  const advice = 'Move what is needed into a library.'
  if (target.type === 'e2e')
    return refuse('noImportsOfE2e', `${target.name} is an e2e project, and may not be imported`, advice)
  return (
    target.type === 'app' &&
    !graph.projects.isRemote(target) &&
    refuse('noImportsOfApps', `${target.name} is an application, and may not be imported`, advice)
  )
}

const checkBuildable: Check = ({ source, options: { buildTargets }, graph }, target) => {
  if (!buildTargets || source.type !== 'lib' || target.type !== 'lib') return false
  const lacksBuild = (project: NxProject): boolean =>
    buildTargets.every((name) => graph.projects.hasTarget(project, name) === false)
  const fault = `${source.name} is buildable, and may not import ${target.name}, which is not`
  return (
    lacksBuild(target) &&
    buildTargets.some((name) => graph.projects.hasTarget(source, name)) &&
    refuse('noImportOfNonBuildableLibraries', fault, `Give ${target.name} a "${buildTargets[0]}" target.`)
  )
}

const checkLazy: Check = ({ anImport: { site, to }, source, options, graph }, target) =>
  site.nodeKind === 'import' &&
  site.kind === 'value' &&
  graph.from(source, 'lazy').has(target) &&
  !options.mayBeStatic(site.specifier) &&
  !(to.path && graph.projects.entryPointOf(target, to.path)) &&
  refuse(
    'noImportsOfLazyLoadedLibraries',
    `${source.name} loads ${target.name} lazily, and may not also import it statically`,
    'Load it with `import()`.',
  )

function checkConstraint(
  { source, only, not, bansImport }: Constraint,
  { graph, options, version }: Case,
  target: NxProject,
): Verdict | undefined {
  const [who, quoted] = [
    `A project tagged ${source}`,
    ({ written }: TagList): string => written.map((tag) => `"${tag}"`).join(' or '),
  ]
  if (only?.written.length && !only.fits(target.tags))
    return refuse(
      'onlyTagsConstraintViolation',
      `${who} may not import ${target.name}, which is not tagged ${quoted(only)}`,
      `Use a project that is tagged ${quoted(only)}.`,
    )
  if (only?.written.length === 0 && target.tags.length > 0)
    return refuse(
      'emptyOnlyTagsConstraintViolation',
      `${who} may not import ${target.name}, which has tags`,
      'Use a project that has no tags.',
    )

  const tagged = not && graph.taggedFrom(target, not)
  if (tagged) {
    const fault = `${who} may not depend on one tagged ${quoted(not)}: ${namesOfWay(graph.wayAsNxTakes(target, tagged))}`
    return refuse(
      'notTagsConstraintViolation',
      fault,
      `Use a project that does not depend on one tagged ${quoted(not)}.`,
    )
  }
  for (const project of options.checksNested && version.checksNested ? graph.from(target) : []) {
    const name = [...graph.of(project).packages].find(
      (each) => bansImport(each) && graph.projects.isInstalled(each, project),
    )
    if (name)
      return refuse(
        'nestedBannedExternalImportsViolation',
        `${who} may not depend on "${name}", which ${project.name} uses`,
        `Use a project that does not depend on "${name}".`,
      )
  }
  return undefined
}

const checkTags: Check = (subject, target) => {
  const binding = bindingOn(subject)
  if (binding.length === 0 && subject.options.constraints.length > 0)
    return refuse(
      'projectWithoutTagsCannotHaveDependencies',
      `No constraint fits the tags of ${subject.source.name}, so it may import no project`,
      `Give ${subject.source.name} a tag that depConstraints has as a sourceTag.`,
    )
  return binding.map((constraint) => checkConstraint(constraint, subject, target)).find(Boolean)
}

export function refusalOf(subject: Case): Verdict | undefined {
  const {
    anImport,
    source,
    options,
    graph: { projects },
    version,
  } = subject
  const [{ specifier }, { from, to }] = [anImport.site, anImport]
  if (!isJudged(anImport, version) || options.isAllowed(specifier)) return undefined

  const { libsDir, appsDir } = (projects.settings.workspaceLayout ?? { libsDir: 'libs', appsDir: 'apps' }) as Record<
    string,
    string
  >
  const isFromTop = [libsDir, appsDir].some((folder) => specifier.replace(/^\//, '').startsWith(`${folder}/`))
  const target = isRelative(specifier)
    ? projects.at(resolvePath(folderOf(from.path!), specifier))
    : ((to.type === 'file' ? projects.at(to.path!) : undefined) ??
      (to.type === 'package' ? undefined : projects.named(specifier)))
  if (isFromTop || (target && target !== source && /^\.\.?\//.test(specifier))) {
    const name = target && projects.workspace.importNameOf(target.owner)
    const advice = `Import it from ${name ? `"${name}"` : 'the name of its project'}, which must export it.`
    return refuse(
      'noRelativeOrAbsoluteImportsAcrossLibraries',
      `"${specifier}" enters another project by a path`,
      advice,
    )
  }
  if (!target) return checkOutside(subject)
  if (target === source) return checkSelf(subject)
  for (const check of [checkCycle, checkType, checkBuildable, checkLazy, checkTags]) {
    const verdict = check(subject, target)
    if (verdict) return verdict
  }
  return undefined
}
