// Random features that hand their names on in every way, and that type-check.
import ts from 'typescript'

const DECLARATIONS = [
  (name) => [`export const ${name} = 1`],
  (name) => [`export function ${name}() {}`],
  (name) => [`export class ${name} {}`],
  (name) => [`export enum ${name} { A }`],
  (name) => [`export namespace ${name} { export const a = 1 }`],
  (name) => [`const own${name} = 1\nexport { own${name} as ${name} }`],
  (name) => [`export const { ${name} } = { ${name}: 1 }`],
  (name) => [`export declare const ${name}: 1`],
  (name) => [`export interface ${name} {}`, true],
  (name) => [`export type ${name} = 1`, true],
]

/** Each takes the names of a file, by its specifier, and returns a line and the names that it gives. */
const HANDINGS = [
  (from, names) => [`export * from '${from}'`, names.filter(({ name }) => name !== 'default')],
  (from, [first]) => [`export { ${first.name} } from '${from}'`, [first]],
  (from, [first]) => [`export type { ${first.name} } from '${from}'`, [{ ...first, isType: true }]],
  (from, [first]) => [`export { type ${first.name} } from '${from}'`, [{ ...first, isType: true }]],
  (from, [first], fresh) => [`export { ${first.name} as ${fresh} } from '${from}'`, [{ ...first, name: fresh }]],
  (from, [first], fresh) => [
    `import { ${first.name} as ${fresh} } from '${from}'\nexport { ${fresh} }`,
    [{ ...first, name: fresh }],
  ],
  (from, _, fresh) => [`export * as ${fresh} from '${from}'`, [{ name: fresh }]],
  (from, _, fresh) => [`import * as ${fresh} from '${from}'\nexport { ${fresh} }`, [{ name: fresh }]],
  (from, _, fresh) => [`export { default as ${fresh} } from '${from}'`, [{ name: fresh }]],
  (from, _, fresh) => [`import ${fresh} from '${from}'\nexport { ${fresh} }`, [{ name: fresh }]],
  // Another thing under the same name, which hides that of a star.
  (_, [first]) => [`export const ${first.name} = 2`, [{ name: first.name }]],
]

export function randomBarrels({ pick, chance, shuffled }, features) {
  const [files, given] = [{}, {}]
  let count = 0
  const fresh = () => `n${count++}`

  function barrel(path, targets) {
    const [lines, names] = [[], new Map()]
    for (const target of targets) {
      const [line, more] = pick([HANDINGS[0], pick(HANDINGS)])(
        `./${target}`,
        shuffled(given[`${path.replace(/\w+$/, '')}${target}`]),
        fresh(),
      )
      if (more.some(({ name }) => names.has(name))) continue
      lines.push(line)
      for (const each of more) names.set(each.name, each)
    }
    const own = fresh()
    const ofDefault = chance(0.5) ? `import first from './${targets[0]}'\nexport default first` : 'export default 0'
    files[`${path}.ts`] = [...lines, `export const ${own} = 0`, ofDefault].join('\n')
    given[path] = [...names.values(), { name: own }]
  }

  for (let at = 0; at < features; at++) {
    for (const leaf of ['a', 'b', 'c']) {
      const declared = [1, 2, 3].map(fresh).map((name) => [name, ...pick(DECLARATIONS)(name)])
      files[`features/f${at}/${leaf}.ts`] = [...declared.map(([, line]) => line), 'export default 0'].join('\n')
      given[`features/f${at}/${leaf}`] = declared.map(([name, , isType]) => ({ name, isType }))
    }
    barrel(`features/f${at}/inner`, ['a', 'b', 'a'])
    barrel(`features/f${at}/index`, ['inner', 'c', 'b', 'inner'])
    if (at === 0) continue
    files[`features/f${at}/user.ts`] = [1, 2, 3, 4]
      .map(() => {
        const target = `f${pick([...Array(at).keys()])}/${pick(['a', 'b', 'c', 'inner'])}`
        const [{ name, isType }, local] = [pick(given[`features/${target}`]), fresh()]
        const line = `import ${isType && chance(0.5) ? 'type ' : ''}{ ${name} as ${local} } from '../${target}'`
        return isType ? line : `${line}\nexport const use${local} = ${local}`
      })
      .join('\n')
  }
  return files
}

export function typeCheck(paths) {
  const program = ts.createProgram(paths, {
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    noEmit: true,
    types: [],
    lib: ['lib.es5.d.ts'],
    skipLibCheck: true,
  })
  const errors = program
    .getSemanticDiagnostics()
    .map(({ file, messageText }) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`)
  return { program, checker: program.getTypeChecker(), errors }
}
