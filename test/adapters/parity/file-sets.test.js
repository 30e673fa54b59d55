// Imports that stand for several files. Each bundler has its own idea of which those are.
import { WEBPACKS } from '../../support/bundlers.js'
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
    needsBuild: true,
  }),
  reaching('deep/low.js', 'import(`../linked/${n}.js`)', {
    name: 'one through a link',
    bundlers: [...WEBPACKS, 'esbuild'],
    needsBuild: true,
    symlinks: { 'src/linked': 'src/db' },
  }),
  reaching('deep/low.js', "require('../db/' + n + '.js')", {
    name: 'and one in a chain',
    bundlers: [...WEBPACKS, 'esbuild'],
    needsBuild: true,
    options: { reach: [{ disallow: './src/db/deep/**' }] },
    chain: ['src/main.js', 'src/ui/view.js', 'src/db/deep/low.js'],
  }),
])
