import { Field, suggestionFor } from '../../config/field.ts'
import { noticeIdleNegation } from '../../config/patterns.ts'
import type { GraphFacts } from '../../graph/types.ts'
import type { WorkspacePackage } from '../../packages/workspace.ts'
import { compileGlobs, compileValuePattern } from '../../patterns/glob.ts'
import { getOrAdd } from '../../shared/collections.ts'
import type { Notice } from '../../shared/notice.ts'
import { relativePath } from '../../shared/paths.ts'
import type { RuleContext } from '../types.ts'

// The tags of workspace packages: those in their own files, and those that the option `packages.tags` gives.

export interface TagTest {
  names: string[]
  matches: (owner: WorkspacePackage) => boolean
  /** Names the tags that no package has. */
  notices: (facts: GraphFacts) => Notice[]
}

export class Tags {
  private readonly given: { label: string; fits: (owner: WorkspacePackage) => boolean; tags: string[] }[]
  private readonly known = new WeakMap<WorkspacePackage, string[]>()

  constructor({ options, root }: Pick<RuleContext, 'options' | 'root'>) {
    const option = options.get('packages').get('tags')
    this.given = (option.optional((field) => field.keys()) ?? []).map((key) => {
      const field = option.get(key)
      const glob = new Field(key, field.path, field.reading).filePath().replace(/^\.\/(?=.)|\/$/g, '')
      const matches = compileGlobs(field.readingsOf(glob), true)
      const fits = ({ name, folder }: WorkspacePackage): boolean =>
        matches(name) || matches(relativePath(root, folder) || '.')
      return { label: field.path, fits, tags: field.oneOrMany().map((tag) => tag.text()) }
    })
  }

  of(owner: WorkspacePackage): string[] {
    const added = (): string[] => this.given.flatMap(({ fits, tags }) => (fits(owner) ? tags : []))
    return getOrAdd(this.known, owner, () => [...new Set([...owner.tags, ...added()])])
  }

  deadKeys({ workspace }: GraphFacts): Notice[] {
    const dead = this.given.filter(({ fits }) => !workspace.all().some(fits))
    return dead.map(({ label }) => ({
      code: 'dead-pattern',
      message: `${label} matches the folder or name of no package.`,
    }))
  }

  /** One of the tags is enough. `*` also matches a package that has none. */
  read(field: Field): TagTest {
    noticeIdleNegation(field)
    const items = field.oneOrMany().map((item) => {
      // A slash in a tag separates nothing.
      const test = compileValuePattern(item.glob().replaceAll('/', '\u2215'), true)
      const matches = (owner: WorkspacePackage): boolean =>
        item.value === '*' || this.of(owner).some((tag) => test(tag.replaceAll('/', '\u2215')))
      return { label: item.path, name: item.text(), matches }
    })
    const notices: TagTest['notices'] = ({ workspace }) =>
      items
        .filter(({ matches }) => !workspace.all().some(matches))
        .map(({ label, name }) => {
          const hint = suggestionFor(
            name,
            workspace.all().flatMap((owner) => this.of(owner)),
          )
          return { code: 'undefined-name', message: `${label} names the tag "${name}", which no package has.${hint}` }
        })
    return {
      names: items.map(({ name }) => name),
      matches: (owner) => items.some(({ matches }) => matches(owner)),
      notices,
    }
  }
}
