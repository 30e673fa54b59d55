// The places that advice can name: elements, or for a project without any, the first folders of its paths.
import type { Classifier } from '../elements/classifier.ts'
import { isBuilt } from '../graph/twins.ts'
import type { Module } from '../graph/types.ts'
import { compareText, groupBy } from '../shared/collections.ts'
import { isSideCode, isSource } from '../shared/file-types.ts'
import { pathBelow } from '../shared/paths.ts'

export interface Place {
  name: string
  type?: string
  /** Index files first, and then by name. */
  files: Module[]
}

export interface Places {
  all: Place[]
  placeOf: (file: Module) => Place | undefined
  /** Also those that lie in no place. */
  indexes: Module[]
}

export const isIndex = ({ name }: Module): boolean => name.includes('index.') && /(?:^|\/)index\.\w+$/.test(name)

export function placesAmong(modules: Module[], { describeFile }: Classifier): Places {
  const own = modules.filter((module) => module.path && !isBuilt(module) && !isSideCode(module.name))
  const indexes = new Set(own.filter(isIndex))
  const files = own.filter(({ path }) => isSource(path!) && !describeFile(path!).isIgnored)
  const hasElements = files.some(({ path }) => describeFile(path!).element)
  const nameOf = ({ name, path }: Module): string | undefined =>
    hasElements ? describeFile(path!).element?.path : /^(?:\.\.\/)*(?:[^/]+\/){1,2}/.exec(name)?.[0].slice(0, -1)

  const groups = groupBy(files, nameOf)
  const names = [...groups.keys()].filter((name) => name !== undefined)
  // A folder that holds other places, such as `src`, would seem to stand for them too.
  const isInner = (name: string): boolean => hasElements || !names.some((other) => pathBelow(name, other))
  const inOrder = (a: Module, b: Module): number =>
    Number(indexes.has(b)) - Number(indexes.has(a)) || compareText(a.name, b.name)
  const all = names
    .filter(isInner)
    .sort(compareText)
    .map((name): Place => {
      const members = groups.get(name)!.sort(inOrder)
      const { element } = describeFile(members[0]!.path!)
      return { name, type: element?.type ?? element?.category ?? undefined, files: members }
    })
  const byFiles = new Map(all.map((place) => [place.files, place]))
  const placeOf = (file: Module): Place | undefined => {
    const members = file.path ? groups.get(nameOf(file)) : undefined
    return members?.includes(file) ? byFiles.get(members) : undefined
  }
  return { all, placeOf, indexes: [...indexes] }
}

/** A type stands for its elements only if all of them are meant. */
export function namesOf(chosen: Place[], all: Place[]): string[] {
  const counts = groupBy(all, ({ type }) => type)
  const groups = [...groupBy(chosen, ({ type }) => type)]
  const whole = groups.filter(([type, places]) => type && places.length === counts.get(type)!.length)
  const parts = groups.filter((group) => !whole.includes(group)).flatMap(([, places]) => places.map(({ name }) => name))
  return [...whole.map(([type]) => type!).sort(), ...parts.sort()]
}
