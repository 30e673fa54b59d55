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

/** Files above the app, each with a text that sends `rows` to that folder. */
export const DIRECTING_FILES = {
  '../base.json': (folder) => ({ compilerOptions: { paths: { rows: [`./lib/${folder}/rows.ts`] } } }),
  '../lib/package.json': (folder) => ({ name: 'rows', exports: `./${folder}/rows.ts` }),
}

/** An app whose `edit()` changes that file, and so sends a type import to a forbidden file. */
export function appDirectedBy(name) {
  const files = {
    'tsconfig.json': '{ "extends": "../base.json" }',
    '../base.json': '{}',
    'src/main.ts': `import type { Row } from 'rows'\nexport let row: Row`,
    '../lib/open/rows.ts': WITH_TYPE,
    '../lib/closed/rows.ts': WITH_TYPE,
  }
  const app = createApp(files, { links: { rows: '../lib' } })
  const sendTo = (folder) => app.write(name, JSON.stringify(DIRECTING_FILES[name](folder)))
  sendTo('open')
  return { app, options: { zones: [{ target: './src', from: '../lib/closed' }] }, edit: () => sendTo('closed') }
}
