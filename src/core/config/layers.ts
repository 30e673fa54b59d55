import { statOf } from '../disk/files.ts'
import { declaredNameIn } from '../packages/names.ts'
import { isRecord } from '../shared/collections.ts'
import { isAbsolute, isRelative, resolvePath } from '../shared/paths.ts'
import { isBuiltin } from '../shared/specifiers.ts'
import { show, type Field } from './field.ts'
import type { LayerConfig, TargetPattern } from './model.ts'
import { readPath, readPathPattern } from './path-patterns.ts'

const PACKAGE_NAME = /^(?:@[^\s/*]+\/)?[^\s/*@.][^\s/*]*$/

function readTargetPattern(field: Field, root: string): TargetPattern {
  // The `g` and `y` flags would make a RegExp remember where its last match ended.
  if (field.value instanceof RegExp) {
    return { type: 'regexp', regexp: new RegExp(field.value.source, field.value.flags.replace(/[gy]/g, '')) }
  }
  if (typeof field.value !== 'string') field.expected('a path that starts with "./", a package name or a RegExp')
  const written = readPath(field)
  if (isRelative(written) || isAbsolute(written)) return { type: 'path', path: readPathPattern(field, root) }
  if (/[*{]/.test(written)) {
    const fix = written[0] === '@' ? 'use a RegExp for several packages.' : `did you mean "./${written}"?`
    field.fail(`is ${show(written)}. A path must start with "./", and a package name has no wildcards: ${fix}`)
  }
  if (/^@[^/]*\/?$/.test(written))
    field.fail(`is ${show(written)}, which is only a scope. For all its packages, use a RegExp.`)
  return { type: 'package', name: written, label: field.path }
}

/** An item of `allows()` or of a `reach` rule, where a path without `./` would pass for a package and match nothing. */
export function readListedPattern(field: Field, root: string): TargetPattern {
  const pattern = readTargetPattern(field, root)
  if (pattern.type !== 'package') return pattern
  const { name } = pattern
  const path = resolvePath(root, name)
  const isPackage = (): boolean =>
    isBuiltin(name) || Boolean(statOf(`${root}/node_modules/${name}`)) || declaredNameIn(path) === name
  if (statOf(path) && !isPackage()) field.notice('idle-rule', `is read as a package. For the path, write "./${name}".`)
  return pattern
}

export function readLayer(field: Field, root: string): LayerConfig {
  if (isRecord(field.value) && 'build' in field.value) {
    field.fail('is an unfinished layer. End the chain with .build().')
  }
  field.object(['target', 'allows', 'pure', 'transitive'])
  const written: Field = field.get('target')
  const name = written.text()
  const target = readTargetPattern(written, root)
  if (target.type !== 'path' && (target.type !== 'package' || !PACKAGE_NAME.test(name))) {
    written.fail(`is ${show(name)}, which is no package name. A path must start with "./": did you mean "./${name}"?`)
  }

  const allows = (field.get('allows').optional((list) => list.oneOrMany()) ?? []).map((item) => {
    const pattern = readListedPattern(item, root)
    if (pattern.type === 'path' && target.type === 'package') {
      item.notice(
        'idle-rule',
        `is the path ${show(item.value)}, but a package's layer is matched by package names only.`,
      )
    }
    return pattern
  })
  const isTransitive = field.get('transitive').boolean(true)
  const isPure = field.get('pure').boolean(false)
  return {
    label: field.path,
    severity: 'error',
    name,
    target,
    allows,
    isTransitive: isPure && isTransitive && target.type === 'package',
  }
}
