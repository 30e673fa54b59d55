import type { Import, Module } from '../graph/types.ts'
import type { Workspace } from '../packages/workspace.ts'
import { unwrittenSite } from '../scan/types.ts'
import { isRecord } from '../shared/collections.ts'
import { isScript } from '../shared/file-types.ts'
import { folderOf, foldersUpFrom, isRelative, pathBelow, specifierFrom } from '../shared/paths.ts'
import { isIndex } from './places.ts'

// How an importer would spell another target, in the habits of its file. These are guesses, for a resolver to prove.

const ENDING = /\.[cm]?[jt]sx?$/

/** The path's last part in the style of a specifier: with its own ending, with JavaScript's, or with none. */
function inStyleOf(sample: Import, path: string): string {
  const [written, real] = [sample.site.specifier, sample.to.path!].map((each) => ENDING.exec(each)?.[0])
  if (written) return written === real && !real.includes('j') ? path : path.replace(/\.([cm]?)tsx?$/, '.$1js')
  const bare = path.replace(ENDING, '')
  return sample.site.specifier.endsWith('/index') ? bare : bare.replace(/\/index$/, '')
}

/** The likeliest first. */
export function spellingsOfEntry(anImport: Import, entry: Module): string[] {
  const {
    from,
    to,
    site: { specifier },
  } = anImport
  // A component or a JSON file always has its ending, which says nothing of the habit.
  const sample = [anImport, ...from.imports].find(
    (each) =>
      each.origin === 'written' &&
      each.to.type === 'file' &&
      isScript(each.to.path!) &&
      each.site.specifier.includes('/'),
  ) ?? { ...anImport, site: unwrittenSite('') }
  if (isRelative(specifier)) {
    const spelt = inStyleOf(sample, specifierFrom(from.folder, entry.path!))
    return [spelt, `${spelt}/index`]
  }

  // Each leading part of an alias or a package's name stands for a folder above the target.
  const segments = specifier.split('/')
  const isFolder = isIndex(to) && !/\/index(?:\.\w+)?$/.test(specifier)
  const folders = foldersUpFrom(isFolder ? folderOf(to.path!) : to.path!)
  const prefixes = segments.map((_, cut) => segments.slice(0, segments.length - cut).join('/'))
  const below = prefixes.flatMap((prefix, cut) => {
    const rest = folders[cut] && pathBelow(folders[cut], entry.path!)
    return rest ? inStyleOf(sample, `${prefix}/${rest}`) : []
  })
  return [...below.slice(0, 1).flatMap((spelt) => [spelt, `${spelt}/index`]), ...prefixes.slice(1)]
}

/** The names under which another workspace package may offer the target. */
export function spellingsByName({ from, to }: Import, workspace: Workspace): string[] {
  const owner = workspace.packageOf(to)
  const name = owner && owner !== workspace.packageOf(from) && workspace.importNameOf(owner)
  if (!name) return []
  const subpaths = Object.keys(isRecord(owner.manifest?.exports) ? owner.manifest.exports : {}).filter((key) =>
    key.startsWith('./'),
  )
  const inside = pathBelow(owner.folder, to.path!)!.replace(ENDING, '').split('/')
  const tails = inside.map((_, at) => inside.slice(at).join('/'))
  return [
    name,
    ...subpaths
      .flatMap((key) => (key.includes('*') ? tails.map((tail) => key.replace('*', tail)) : key))
      .map((key) => name + key.slice(1)),
  ]
}
