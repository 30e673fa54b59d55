import type { Field } from '../../config/field.ts'
import { leadingTo } from '../../graph/chains.ts'
import type { Refusal, RuleBody } from '../../rules/types.ts'
import { getOrAdd, toList } from '../../shared/collections.ts'
import { counted } from '../../shared/text.ts'
import { type CruiserContext, cruiseRule, fileRefusal, type Named } from './context.ts'
import type { Cruise } from './cruise.ts'
import { readPaths } from './patterns.ts'

// The rules whose subject is a file.

/** `faultOf` gives the default words and the way out, or nothing. */
function fileRule(
  named: Named,
  context: CruiserContext,
  needsAllFiles: boolean,
  faultOf: (name: string, cruise: Cruise) => [fault: string, advice: string] | false,
): RuleBody {
  const check = (cruise: Cruise): Refusal[] =>
    [...cruise.files].flatMap(([name, file]) => {
      const fault = faultOf(name, cruise)
      return fault ? fileRefusal(named, fault[0], file, fault[1]) : []
    })
  return cruiseRule(named, context, check, { needsAllFiles, couldRefuse: () => false })
}

export function orphanRule(rule: Field, named: Named, context: CruiserContext): RuleBody {
  const from = readPaths(rule.get('from').object(['path', 'pathNot', 'orphan']))
  const wanted = rule.get('from').get('orphan').boolean()
  return fileRule(named, context, true, (name, { leaving, arriving }) => {
    const isOrphan = !leaving.has(name) && !arriving().has(name)
    if (isOrphan !== wanted || !from.has(name)) return false
    return isOrphan
      ? [`${name} imports nothing, and nothing imports it`, 'Import the file where it is needed, or delete it.']
      : [`${name} must neither import nor be imported`, '']
  })
}

export function dependentsRule(rule: Field, named: Named, context: CruiserContext): RuleBody {
  const limits = ['numberOfDependentsLessThan', 'numberOfDependentsMoreThan']
  const module = readPaths(rule.get('module').object(['path', 'pathNot', ...limits]))
  const from = readPaths(rule.get('from').object(['path', 'pathNot']))
  const [below, above] = limits.map((key) =>
    rule
      .get('module')
      .get(key)
      .optional((field) => field.integer()),
  )
  return fileRule(named, context, true, (name, cruise) => {
    if ((below ?? above) === undefined || !module.has(name)) return false
    const count = cruise.importersOf(name).filter((importer) => from.has(importer)).length
    return (
      (!below || count < below) &&
      (!above || count > above) && [`${name} is imported by ${counted(count, 'file')} that the rule counts`, '']
    )
  })
}

export function requiredRule(rule: Field, named: Named, context: CruiserContext): RuleBody {
  const module = readPaths(rule.get('module').object(['path', 'pathNot']))
  const to = readPaths(rule.get('to').object(['path', 'reachable']))
  const mayBeFar = rule.get('to').get('reachable').boolean(false)
  const wanted = toList(rule.get('to').get('path').value ?? 'anything').join(' or ')
  const leadingToOne = new WeakMap<Cruise, Map<string, Set<string>>>()

  return fileRule(named, context, false, (name, cruise) => {
    if (!module.has(name)) return false
    const groups = module.groupsOf(name)
    const isWanted = (target: string): boolean => to.has(target, groups)
    const far = (): Set<string> => leadingTo(cruise.edges.map((edge) => edge.to).filter(isWanted), cruise.edges)
    const isMet = mayBeFar
      ? getOrAdd(
          getOrAdd(leadingToOne, cruise, () => new Map()),
          /\$\d/.test(wanted) ? groups.join('\0') : '',
          far,
        ).has(name)
      : cruise.leaving.get(name)?.some((edge) => isWanted(edge.to))
    return (
      !isMet &&
      !isWanted(name) && [
        `${name} must ${mayBeFar ? 'reach' : 'import'} ${wanted}`,
        `Import a file that matches ${wanted}.`,
      ]
    )
  })
}
