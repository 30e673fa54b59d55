import { createApp, UI_MAY_NOT_IMPORT_DB, WITH_TYPE } from './app.js'
import { createRandom } from './random.js'

/** An app whose `edit()` rewrites, adds, renames or deletes a module at random, and says what it did. It always builds. */
export function editableApp(seed) {
  const random = createRandom(seed)
  const modules = new Map(['main', 'ui/a', 'ui/b', 'ui/c', 'db/d', 'db/e'].map((name) => [name, []]))
  const app = createApp({ 'src/ui/keep.ts': '', 'src/db/keep.ts': '' })
  const others = () => [...modules.keys()].slice(1)
  let count = 0

  function save(name) {
    const lines = modules
      .get(name)
      .map(({ target, isType }, at) =>
        isType ? `import type { Row as R${at} } from '@/${target}'` : `import '@/${target}'`,
      )
    app.write(`src/${name}.ts`, `${lines.join('\n')}\n${WITH_TYPE}`)
  }
  function rewire(name, ...required) {
    const targets = new Set([...required, ...random.some(others(), 3)])
    modules.set(
      name,
      [...targets].filter((target) => target !== name).map((target) => ({ target, isType: random.chance(0.5) })),
    )
    save(name)
  }
  function replace(name, successor) {
    if (successor) {
      modules.set(successor, modules.get(name))
      save(successor)
    }
    modules.delete(name)
    for (const [importer, imports] of modules) {
      if (!imports.some(({ target }) => target === name)) continue
      modules.set(
        importer,
        imports.flatMap((each) => (each.target !== name ? each : successor ? { ...each, target: successor } : [])),
      )
      save(importer)
    }
    app.remove(`src/${name}.ts`)
  }
  for (const name of modules.keys()) rewire(name)

  function edit() {
    const action = random.pick(['rewrite', 'rewrite', 'add', 'rename', ...(modules.size > 4 ? ['delete'] : [])])
    const name = random.pick(action === 'rewrite' || action === 'add' ? [...modules.keys()] : others())
    const fresh = `${random.pick(['ui', 'db'])}/new${count++}`
    if (action === 'add') rewire(fresh)
    if (action === 'add' || action === 'rewrite') rewire(name, ...(action === 'add' ? [fresh] : []))
    else replace(name, action === 'rename' ? fresh : undefined)
    return `${action} ${name}`
  }
  const reach = [{ from: './src/main.ts', disallow: './src/db/**' }]
  return { app, edit, options: { ...UI_MAY_NOT_IMPORT_DB, reach, noCycles: { types: true } } }
}

/** An app whose `edit()` sends a type import to a forbidden file, in a tsconfig's base that lies above the app. */
export function appWithSharedTsconfig() {
  const app = createApp({
    'tsconfig.json': '{ "extends": "../base.json" }',
    'src/main.ts': `import './ui/view'`,
    'src/ui/view.ts': `import type { Row } from '~rows'\nexport let row: Row`,
    'src/ui/rows.ts': WITH_TYPE,
    'src/db/rows.ts': WITH_TYPE,
  })
  const sendTo = (folder) =>
    app.write(
      '../base.json',
      JSON.stringify({ compilerOptions: { paths: { '~rows': [`./app/src/${folder}/rows.ts`] } } }),
    )
  sendTo('ui')
  return { app, edit: () => sendTo('db') }
}
