import fc from 'fast-check'
import { expect, it } from 'vitest'
import { cyclicGroups } from '../../../src/core/graph/strong-components.ts'
import { createApp } from '../../support/app.js'
import { checkApp } from '../../support/check.js'

const TYPES = ['ui', 'db', 'lib']
const MODULES = TYPES.flatMap((type) => ['a', 'b'].map((name) => `${type}/${name}/index.ts`))
const elements = TYPES.map((type) => ({ type, pattern: `${type}/*`, capture: ['name'] }))

const anImport = fc.record({ target: fc.constantFrom(...MODULES), isType: fc.boolean() })
const aGraph = fc.tuple(...MODULES.map(() => fc.array(anImport, { maxLength: 5 })))
const aSelector = fc.record({
  type: fc.constantFrom(...TYPES, '*', '!db'),
  name: fc.option(fc.constantFrom('a', '!a', 'same'), { nil: undefined, freq: 2 }),
})
const aRule = fc.record({
  from: aSelector,
  effect: fc.constantFrom('allow', 'disallow'),
  to: fc.array(aSelector, { minLength: 1, maxLength: 2 }),
  kind: fc.constantFrom(undefined, 'type', 'value'),
})
const someRules = fc.array(aRule, { minLength: 1, maxLength: 4 })

const captured = (name, same) => name && { name: name === 'same' ? same : name }
const SPELLINGS = {
  legacy: ({ from, effect, to, kind }) => {
    const side = ({ type, name }) => (name ? [type, captured(name, '${name}')] : type)
    return { from: [side(from)], [effect]: to.map(side), importKind: kind }
  },
  flat: ({ from, effect, to, kind }) => {
    const side = ({ type, name }) => ({ type, captured: captured(name, '{{from.captured.name}}') })
    return { from: side(from), [effect]: { to: to.map(side), dependency: { kind } } }
  },
  entity: ({ from, effect, to, kind }) => {
    const side = ({ type, name }) => ({
      element: { types: type, captured: captured(name, '{{from.element.captured.name}}') },
    })
    return { dependency: { kind }, [effect]: to.map((each) => ({ from: side(from), to: side(each) })) }
  },
}

function writeGraph(app, graph) {
  const line = ({ target, isType }) => `import ${isType ? 'type {} from ' : ''}'../../${target}'`
  graph.forEach((imports, at) => app.write(MODULES[at], `${imports.map(line).join('\n')}\n`))
}

const verdictsOf = ({ violations }) =>
  violations.map(({ rule, file, target, kind, decidedBy }) => [rule, file, target, kind, decidedBy].join()).sort()

it('a legacy rule and its modern spellings agree', async () => {
  const app = createApp({})
  let refusals = 0
  const property = fc.asyncProperty(
    aGraph,
    someRules,
    fc.constantFrom('allow', 'disallow'),
    async (graph, rules, byDefault) => {
      writeGraph(app, graph)
      const [legacy, flat, entity] = await Promise.all(
        Object.values(SPELLINGS).map(async (spell) =>
          verdictsOf(await checkApp(app, { elements, dependencies: { default: byDefault, rules: rules.map(spell) } })),
        ),
      )
      expect([flat, entity]).toEqual([legacy, legacy])
      refusals += legacy.length
    },
  )
  await fc.assert(property, { seed: 2, numRuns: 100 })
  expect(refusals).toBeGreaterThan(200)
})

it('the order of imports and of modules changes no verdict', async () => {
  const app = createApp({})
  const order = fc.shuffledSubarray(MODULES, { minLength: MODULES.length })
  const property = fc.asyncProperty(aGraph, someRules, order, async (graph, rules, modules) => {
    const options = {
      elements,
      dependencies: { rules: rules.map(SPELLINGS.flat) },
      reach: [{ from: './ui/**', disallow: './db/**' }],
      noCycles: 'elements',
    }
    writeGraph(app, graph)
    const first = await checkApp(app, options, { roots: MODULES.map(app.path) })
    const shuffled = await checkApp(app, options, { roots: modules.map(app.path) })
    expect(JSON.stringify(shuffled)).toBe(JSON.stringify(first))

    writeGraph(
      app,
      graph.map((imports) => imports.toReversed()),
    )
    // A group of cycles is reported on its first import, so there only the file stays the same.
    const regardlessOfLine = (result) =>
      verdictsOf(result).map((verdict) => verdict.replace(/^(noCycles,[^,]*).*/, '$1'))
    expect(regardlessOfLine(await checkApp(app, options))).toEqual(regardlessOfLine(first))
  })
  await fc.assert(property, { seed: 3, numRuns: 100 })
})

it('an arc is in a cyclic group exactly when its end leads back to its start', () => {
  const node = fc.nat(7)
  const property = fc.property(fc.array(fc.record({ from: node, to: node }), { maxLength: 14 }), (arcs) => {
    const leadsTo = (start, end) => {
      const reached = new Set([start])
      for (const at of reached) for (const { from, to } of arcs) if (from === at) reached.add(to)
      return reached.has(end)
    }
    const groups = cyclicGroups(arcs)
    expect(groups.flat().length).toBe(arcs.filter(({ from, to }) => leadsTo(to, from)).length)
    for (const one of groups) {
      for (const other of groups)
        expect(leadsTo(one[0].from, other.at(-1).to) && leadsTo(other.at(-1).to, one[0].from)).toBe(one === other)
    }
  })
  fc.assert(property, { seed: 4, numRuns: 300 })
})
