import { join } from 'node:path'
import { REPOSITORY } from '../../support/app.js'
import { run } from '../../support/cli.js'
import { NEWER_NODE } from '../../support/hosts.js'

function installed(version, name, program) {
  const folder = join(REPOSITORY, 'test/oracles/newest/node_modules', name)
  const depcruise = (app, args) => run(NEWER_NODE, [join(folder, program), ...args.split(' ')], { cwd: app.root })
  return { version, folder, depcruise }
}

export const CRUISERS = [
  installed(17, 'dependency-cruiser', 'bin/dependency-cruise.mjs'),
  installed(18, 'dependency-cruiser18', 'bin/dependency-cruiser.mjs'),
]

/** Each case with each version of the tool. */
export const inEachVersion = (cases) => CRUISERS.flatMap((tool) => cases.map((each) => ({ ...tool, ...each })))

const nameOf = (target) => (/.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(target)?.[1] ?? target)?.replace(/^node:/, '')

/** Both reports in one form. Cycles, chains and folders are blamed in other places, so of those less is compared. */
export function rowsOf(theirs, ours) {
  const typeOf = new Map(
    theirs.map(({ rule, type, from }) => [rule.name, type === 'cycle' || /\.\w+$/.test(from) ? type : 'folder']),
  )
  const row = (name, severity, file, target) => {
    const subject =
      { cycle: '', folder: '', reachability: nameOf(target), module: file }[typeOf.get(name)] ??
      `${file} > ${nameOf(target)}`
    return `${name} ${severity === 'error' ? 'error' : 'warn'} ${subject}`
  }
  return [
    ours.map(({ decidedBy, severity, file, target }) => row(decidedBy, severity, file, target)),
    theirs.map(({ rule, from, to }) => row(rule.name, rule.severity, from, to)),
  ].map((rows) => [...new Set(rows)].sort())
}
