import { show, type Field } from '../../config/field.ts'
import { isRecord } from '../../shared/collections.ts'
import type { RuleConfig } from '../common/rule-block.ts'
import { readListedPattern, readTargetPattern, type TargetPattern } from '../common/target-patterns.ts'
import type { RuleContext } from '../types.ts'

const PACKAGE_NAME = /^(?:@[^\s/*]+\/)?[^\s/*@.][^\s/*]*$/

export interface LayerConfig extends RuleConfig {
  name: string
  target: Extract<TargetPattern, { type: 'path' | 'package' }>
  allows: TargetPattern[]
  isTransitive: boolean
}

export function readLayer(field: Field, context: RuleContext): LayerConfig {
  if (isRecord(field.value) && 'build' in field.value) {
    field.fail('is an unfinished layer. End the chain with .build().')
  }
  field.object(['target', 'allows', 'pure', 'transitive'])
  const written: Field = field.get('target')
  const name = written.text()
  const target = readTargetPattern(written, context)
  if (target.type !== 'path' && (target.type !== 'package' || !PACKAGE_NAME.test(name))) {
    written.fail(`is ${show(name)}, which is no package name. A path must start with "./": did you mean "./${name}"?`)
  }

  const allows = (field.get('allows').optional((list) => list.oneOrMany()) ?? []).map((item) => {
    const pattern = readListedPattern(item, context)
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
  const binds = isPure && isTransitive && target.type === 'package'
  return { label: field.path, severity: 'error', name, target, allows, isTransitive: binds }
}
