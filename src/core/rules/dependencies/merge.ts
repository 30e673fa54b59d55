// Merges an entry of `allow` or `disallow` with its rule. On the same key the entry replaces the rule.
import type { Clause, ElementTest, FileTest, SideTest } from '../../config/model.ts'
import type { DependencySelector } from '../../config/options.ts'
import { isRecord } from '../../shared/collections.ts'

function pairs<Test>(rule: Test[] | undefined, entry: Test[] | undefined, merge: (a: Test, b: Test) => Test) {
  return rule && entry ? rule.flatMap((a) => entry.map((b) => merge(a, b))) : (entry ?? rule)
}

const replace = <Test>(rule: Test, entry: Test): Test => ({ ...rule, ...entry })

function withCaptures<Test extends ElementTest | FileTest>(rule: Test, entry: Test): Test {
  const areBothObjects = isRecord(rule.captured) && isRecord(entry.captured)
  return { ...rule, ...entry, ...(areBothObjects && { captured: { ...rule.captured, ...entry.captured } }) }
}

const mergeDependencies = (rule: DependencySelector, entry: DependencySelector): DependencySelector => ({
  ...rule,
  ...entry,
  ...(rule.relationship && entry.relationship && { relationship: replace(rule.relationship, entry.relationship) }),
})

export function mergeClauses(rule: Clause, entry: Clause, combinesParentCaptures: boolean): Clause {
  const mergeElements = (a: ElementTest, b: ElementTest): ElementTest => ({
    ...withCaptures(a, b),
    ...(a.parent && b.parent && { parent: pairs(a.parent, b.parent, combinesParentCaptures ? withCaptures : replace) }),
  })
  const mergeSides = (a: SideTest, b: SideTest): SideTest => ({
    ...replace(a, b),
    element: pairs(a.element, b.element, mergeElements),
    file: pairs(a.file, b.file, withCaptures),
    module: pairs(a.module, b.module, replace),
  })
  return {
    from: pairs(rule.from, entry.from, mergeSides),
    to: pairs(rule.to, entry.to, mergeSides),
    dependency: pairs(rule.dependency, entry.dependency, mergeDependencies),
  }
}
