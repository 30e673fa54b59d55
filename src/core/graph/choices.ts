// Which conditions have a say in where an import leads. That is far quicker to tell than what they say.
import { conditionListsIn } from '../packages/manifest.ts'
import { manifestIn } from '../packages/names.ts'
import { isReference } from '../scan/types.ts'
import { memoize } from '../shared/collections.ts'
import { contains, folderOf } from '../shared/paths.ts'
import type { Import } from './types.ts'

export const hasOneSpecifier = ({ origin, site }: Import): boolean =>
  origin === 'written' && !site.files && !isReference(site)

/** Gives the conditions on the way to each target that the project's own manifests have for an import. */
export function createChoiceFinder(): (anImport: Import) => string[][] {
  const around: (folder: string) => (subpath?: string) => string[][] = memoize((folder: string) => {
    const manifest = manifestIn(folder)
    if (manifest) return memoize((subpath?: string) => conditionListsIn(manifest, subpath))
    return folderOf(folder) === folder ? () => [] : around(folderOf(folder))
  })

  return (anImport) => {
    const { from, to, site } = anImport
    const [{ specifier }, owner] = [site, to.package]
    const subpath =
      owner?.name && contains(owner.name, specifier) ? `.${specifier.slice(owner.name.length)}` : undefined
    const entersPackage = owner && (subpath !== undefined || owner.folder !== from.package?.folder)
    const isSwapped = from.package?.redirectsFiles || owner?.redirectsFiles
    if (!(entersPackage || isSwapped || specifier[0] === '#') || !hasOneSpecifier(anImport)) return []
    return [
      ...(specifier[0] === '#' ? around(from.folder)(specifier) : []),
      ...(entersPackage ? around(owner.folder)(subpath) : []),
      ...(isSwapped ? [['browser']] : []),
    ]
  }
}
