import type { Claim, Descriptor } from '../config/model.ts'
import { type Classifier, createClassifier, isKnown } from '../elements/classifier.ts'
import type { Element, Side } from '../elements/types.ts'
import { compileGlobs } from '../patterns/glob.ts'
import { nameSide } from '../rules/common/wording.ts'
import { groupsOf } from '../shared/collections.ts'
import { isSource } from '../shared/file-types.ts'
import { listed } from '../shared/text.ts'
import { hasDescriptors, type RuleSet } from '../sources/rule-set.ts'
import { type FileSearch, type Idle, matchingNothing } from './file-search.ts'

// Finds the descriptors and selectors that apply to no file.

const elementsAround = ({ element }: Side): Element[] => (element ? [element, ...element.parents] : [])

function valuesOf(of: Claim['of'], side: Side): (string | null | undefined)[] {
  if (of === 'file') return [side.path]
  if (of === 'inside') return [side.internalPath]
  if (of === 'element' || of === 'type') return elementsAround(side).map((each) => each[of === 'type' ? of : 'path'])
  return [side.fileCaptured, ...elementsAround(side).map(({ captured }) => captured)].map((each) => each?.[of.capture])
}

function idleClaim(claim: Claim, { describeFile, settings }: Classifier, search: FileSearch): Idle[] {
  const matches = compileGlobs(claim.patterns, settings.dialect.dot)
  const fits = (path: string): boolean =>
    valuesOf(claim.of, describeFile(path)).some((value) => value && matches(value))
  if (search.find(fits, settings.root)) return []
  if (claim.of !== 'type') return [matchingNothing(claim)]

  const isSecond = search.find((path) => describeFile(path).element?.types?.some(matches), settings.root)
  const problem = 'is never the first type of an element, and "type" tests only that. Write "types" for it.'
  return isSecond ? [{ ...claim, code: 'idle-rule', problem }] : []
}

function idleDescriptors(key: 'elements' | 'files', used: Classifier, whole: Classifier, search: FileSearch): Idle[] {
  const { settings, describeFile } = whole
  const hasWon = (label: string): boolean =>
    [used, whole].some(({ matchedElements }) => [...matchedElements].some((each) => each.label === label))

  return groupsOf(settings[key], ({ label }) => label).flatMap((readings): Idle[] => {
    const [{ label, category, isOptional, written }] = readings as [Descriptor]
    if (isOptional || hasWon(label)) return []
    const alone = createClassifier({ ...settings, elements: [], files: [], [key]: readings })
    const matches = (path: string): boolean => isKnown(alone.describeFile(path))
    const wins = (side: Side): unknown => (key === 'files' ? side.categories?.includes(category!) : hasWon(label))
    if (search.find((path) => matches(path) && wins(describeFile(path)), settings.root)) return []

    const idle = matchingNothing({ label, written: written.join(', ') })
    const lost = search.find(matches, settings.root)
    if (!lost) return [idle]
    const side = describeFile(lost)
    return [
      { ...idle, problem: `wins no file, since another descriptor comes first. ${side.path} is ${nameSide(side)}.` },
    ]
  })
}

function idleGlobs({ settings }: Classifier, search: FileSearch): Idle[] {
  return [...(settings.include ?? []), ...settings.ignore]
    .filter((item) => {
      const { isIgnored } = createClassifier({
        ...settings,
        elements: [],
        files: [],
        include: undefined,
        ignore: [item],
      })
      return !item.written.includes('node_modules') && !search.find(isIgnored, settings.root)
    })
    .map(matchingNothing)
}

/** `sets` are all that share the classifier. */
export function findIdleElements(classifier: Classifier, sets: RuleSet[], search: FileSearch): Idle[] {
  const { settings, describeFile } = classifier
  const leavesOut = settings.include !== undefined || settings.ignore.length > 0
  const whole = leavesOut ? createClassifier({ ...settings, include: undefined, ignore: [] }) : classifier
  const ofSettings = [
    ...idleDescriptors('elements', classifier, whole, search),
    ...idleDescriptors('files', classifier, whole, search),
    ...idleGlobs(classifier, search),
  ]

  const areNeeded = sets.some((set) => hasDescriptors(set) && set.rules.some(({ needsElements }) => needsElements))
  if (!areNeeded || search.find((path) => isSource(path) && isKnown(describeFile(path)), settings.root))
    return [...ofSettings, ...sets.flatMap(({ claims }) => claims.flatMap((claim) => idleClaim(claim, whole, search)))]

  const written = listed(
    settings.elements.flatMap((descriptor) => descriptor.written),
    3,
  )
  const problem = 'cover no source file that is checked, so the element rules watch nothing.'
  return ofSettings.length > 0 ? ofSettings : [{ code: 'idle-rule', label: 'elements', written, problem }]
}
