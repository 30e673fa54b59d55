import { defineConfig, layer, Pure } from 'unplugin-boundaries'
import { featureSliced } from 'unplugin-boundaries/presets'

const sliced = featureSliced()

export default defineConfig({
  // app > pages > features > entities > shared. A layer imports only those below it.
  ...sliced,
  elements: [
    ...sliced.elements,
    { type: 'server', pattern: 'src/server' },
    { type: 'package', pattern: 'packages/*', capture: ['name'] },
  ],
  dependencies: {
    ...sliced.dependencies,
    rules: [
      ...sliced.dependencies.rules,
      { allow: { to: { type: 'package' } } },
      // The browser may know the server's types. `reach` keeps its code out.
      { from: { type: 'entities' }, allow: { to: { type: 'server' } }, importKind: 'type' },
    ],
  },
  // The app bundles this package's `dist`. What is judged is its `src`, built yet or not.
  layers: [layer('@playground/money').is(Pure).build()],
  reach: [
    {
      from: './src/app/**',
      disallow: ['./src/server/**', /^node:/],
      message: 'Server code must stay out of the browser.',
    },
  ],
  noCycles: 'elements',
  strict: true,
})
