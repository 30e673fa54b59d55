import { folderOf, pathBelow, resolvePath } from '../shared/paths.ts'
import { isFile, readText, repositoryAbove } from './files.ts'
import { childProcess } from './libraries.ts'
import { filesBelow } from './walk.ts'

/** The fields that git prints under `-z`. Undefined if it is not installed, or refuses the repository. */
function git(repository: string, args: string[], onUnreadable?: (folder: string) => void): string[] | undefined {
  const env = { ...process.env, GIT_CEILING_DIRECTORIES: folderOf(repository), GIT_OPTIONAL_LOCKS: '0', LC_ALL: 'C' }
  const options = { cwd: repository, env, encoding: 'utf8', maxBuffer: Infinity } as const
  const all = ['--literal-pathspecs', '-c', 'core.fsmonitor=false', ...args]
  const { status, stdout, stderr } = childProcess().spawnSync('git', all, options)
  if (status !== 0) return undefined
  for (const [, name] of stderr.matchAll(/could not open directory '(.*)\/': /g))
    onUnreadable?.(`${repository}/${name}`)
  return stdout.split('\0').filter(Boolean)
}

const LIST = 'ls-files -z --cached --others --exclude-standard --exclude=node_modules/ --'.split(' ')
const RENAMES = 'diff -z --name-status --find-renames --diff-filter=R'.split(' ')

/** What git tracks or would add below the folder, in its submodules and inner repositories too. Some may be deleted. */
export function filesInGit(folder: string, onUnreadable?: (folder: string) => void): string[] | undefined {
  const repository = repositoryAbove(folder)
  const names = repository && git(repository, [...LIST, pathBelow(repository, folder) ?? '.'], onUnreadable)
  if (!names) return undefined
  const modules = isFile(`${repository}/.gitmodules`) ? readText(`${repository}/.gitmodules`) : ''
  const submodules = new Set(modules.match(/(?<=^\s*path\s*=\s*)\S.*/gm)?.map((path) => path.trim()))
  return [...new Set(names)].flatMap((name) => {
    const path = `${repository}/${name.replace(/\/$/, '')}`
    if (!name.endsWith('/') && !submodules.has(name)) return path
    return repositoryAbove(path) === path ? (filesInGit(path, onUnreadable) ?? [...filesBelow(path)]) : []
  })
}

/** From old paths to new: what git sees as renamed since the file was last committed, and since `HEAD`. */
export function renamesSince(file: string): Map<string, string> {
  const renames = new Map<string, string>()
  const repository = repositoryAbove(folderOf(file))
  if (!repository) return renames
  const commits = git(repository, ['log', '-z', '-1', '--format=%H', '--', file]) ?? []
  for (const commit of ['HEAD', ...commits]) {
    const fields = git(repository, [...RENAMES, commit, '--']) ?? []
    for (let at = 0; at < fields.length; at += 3)
      renames.set(`${repository}/${fields[at + 1]}`, `${repository}/${fields[at + 2]}`)
  }
  return renames
}

/** The files in which git keeps what it tracks and excludes. */
export function listsOfGit(repository: string): string[] {
  const [lines = ''] = git(repository, 'rev-parse --git-path index --git-path info/exclude'.split(' ')) ?? []
  return lines.split('\n').flatMap((path) => (path ? resolvePath(repository, path) : []))
}
