// One build sees one target of an import. Another may have other conditions, or load what this one stubs.
import { conditionListsIn } from '../packages/manifest.ts'
import { manifestIn } from '../packages/names.ts'
import { isReference } from '../scan/types.ts'
import { getOrAdd, memoize } from '../shared/collections.ts'
import { folderOf } from '../shared/paths.ts'
import { isBuiltin, packageNameOf } from '../shared/specifiers.ts'
import { createDiskResolver, optionsUnder } from './disk-resolver.ts'
import type { LinkedPackages } from './linked-packages.ts'
import type { TargetFinder } from './target-finder.ts'
import { resolvedTargetOf } from './twins.ts'
import type { Import } from './types.ts'

/** A rival is the same import with a target that another build may give it. */
export class Rivals {
  private readonly known = new WeakMap<Import, Import[]>()
  private readonly diskUnder = memoize((names: string) => createDiskResolver(optionsUnder(names.split(','))))
  private readonly choicesAround: (folder: string) => string[][] = memoize((folder: string) => {
    const manifest = manifestIn(folder)
    if (manifest) return conditionListsIn(manifest)
    return folderOf(folder) === folder ? [] : this.choicesAround(folderOf(folder))
  })

  constructor(
    private readonly finder: TargetFinder,
    /** Not the graph's own, which would take each built file that it is asked about for one that was imported. */
    private readonly packages: LinkedPackages,
  ) {}

  /** Whether one of the project's manifests has a choice of targets for it. That is far quicker to tell than which. */
  hasChoices(anImport: Import): boolean {
    return this.choicesFor(anImport).length > 0
  }

  /** Under each of those choices, and with no alias, plugin or condition at all. */
  of(anImport: Import): Import[] {
    return getOrAdd(this.known, anImport, ({ from, site: { specifier, nodeKind } }) => {
      if (!isByName(anImport)) return []
      const paths = [[], ...this.choicesFor(anImport)].map((names) =>
        this.diskUnder(names.join()).file(specifier, from.id, nodeKind === 'require'),
      )
      const ids = new Set(isBuiltin(specifier) ? [specifier, ...paths] : paths)
      return [...ids].flatMap((id) => this.leadingTo(id, anImport) ?? [])
    })
  }

  private leadingTo(id: string | undefined, anImport: Import): Import | undefined {
    const { from, site } = anImport
    const found = id === undefined ? undefined : this.finder.table.find(id)
    if (!found) return undefined
    const destination = this.packages.destinationOf(site, from, found, this.finder)
    const rival = { ...anImport, to: found, resolved: undefined, built: undefined, ...destination }
    return rival.to.name === anImport.to.name ? undefined : rival
  }

  private choicesFor(anImport: Import): string[][] {
    const { from, site } = anImport
    const owner = resolvedTargetOf(anImport).package
    const isToPackage = owner && (owner.folder !== from.package?.folder || owner.name === packageNameOf(site.specifier))
    const isSwapped = from.package?.redirectsFiles || owner?.redirectsFiles
    if (!(isToPackage || isSwapped || site.specifier[0] === '#') || !isByName(anImport)) return []
    return [
      ...(site.specifier[0] === '#' ? this.choicesAround(from.folder) : []),
      ...(isToPackage ? this.choicesAround(owner.folder) : []),
      ...(isSwapped ? [['browser']] : []),
    ]
  }
}

const isByName = ({ origin, site }: Import): boolean => origin === 'written' && !site.files && !isReference(site)
