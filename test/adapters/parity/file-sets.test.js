// Imports that stand for several files. Each bundler has its own idea of which those are.
import { VITES, WEBPACKS } from '../../support/bundlers.js'
import { describeParity } from '../../support/parity.js'
import { view } from './helpers.js'

/** The import reaches `target`, which is the one forbidden file. */
const reaching = (target, code, fixture) => ({
  options: { zones: [{ target: './src/ui', from: `./src/db/${target}` }] },
  files: {
    ...view,
    'src/ui/view.js': `export const own = 1\nexport const load = (n) => ${code} // refused`,
    'src/db/top.js': '',
    [`src/db/${target}`]: '',
  },
  ...fixture,
})

describeParity([
  reaching('deep/low.js', 'import(`../db/${n}.js`)', {
    name: 'a template that spans folders',
    bundlers: [...WEBPACKS, 'esbuild'],
  }),
  reaching('deep/low.js', 'import(`../linked/${n}.js`)', {
    name: 'one through a link',
    bundlers: [...WEBPACKS, 'esbuild'],
    symlinks: { 'src/linked': 'src/db' },
  }),
  reaching('deep/low.js', "require('../db/' + n + '.js')", {
    name: 'and one in a chain',
    bundlers: [...WEBPACKS, 'esbuild'],
    options: { reach: [{ from: './src/main.js', disallow: './src/db/deep/**' }] },
    chain: ['src/main.js', 'src/ui/view.js', 'src/db/deep/low.js'],
  }),
  {
    name: 'a glob or a template through the imports of a manifest',
    bundlers: VITES,
    files: {
      ...view,
      'package.json': JSON.stringify({ imports: { '#db/*': './src/db/*', '#own/*': './src/ui/own/*' } }),
      'src/ui/view.js': `export const all = import.meta.glob('#db/*.js') // refused
export const load = (n) => import(\`#db/\${n}.js\`) // refused
export const none = import.meta.glob(['#db/*.js', '!#db/pool.js'])
export const own = import.meta.glob('#own/*.js')`,
      'src/ui/own/part.js': '',
      'src/db/pool.js': '',
    },
  },
  reaching('deep/index.js', 'require(`../db/${n}/index`)', { name: 'one without an ending', bundlers: WEBPACKS }),
  reaching('en-us/low.js', 'import(`../db/en-${n}.js`)', { name: 'one that starts with text', bundlers: WEBPACKS }),
  {
    name: 'but not where that text is further down',
    bundlers: [...WEBPACKS, 'esbuild'],
    options: { zones: [{ target: './src/ui', from: './src/db/deep' }] },
    files: {
      ...view,
      'src/ui/view.js': 'export const load = (n) => import(`../db/en-${n}.js`)',
      'src/db/en-us.js': '',
      'src/db/deep/en-us.js': '',
    },
  },
  reaching('deep/index.js', "require.context('../db', true, /deep$/)", {
    name: 'a context that takes an index by its folder’s name',
    bundlers: WEBPACKS,
  }),
  reaching('.hidden/low.js', "import.meta.glob('../db/**/*.js', { exhaustive: true })", {
    name: 'a glob that takes hidden files',
    bundlers: VITES,
  }),
  {
    name: 'a glob that ignores case',
    bundlers: ['vite'],
    files: {
      ...view,
      'src/ui/view.js': `export const all = import.meta.glob('../db/*.JS', { caseSensitive: false }) // refused
export const none = import.meta.glob(['../db/*.js', '!../db/POOL.js'], { caseSensitive: false })`,
      'src/db/pool.js': '',
    },
  },
])
