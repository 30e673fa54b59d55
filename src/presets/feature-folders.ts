import { foldersIn, type Preset, type PresetOptions } from './preset.ts'

/**
 * Feature folders. `app`, `pages` and `routes` may import anything. A feature imports shared code but no other
 * feature. Every other folder is shared code, which imports only shared code.
 */
export function featureFolders(options: PresetOptions = {}): Preset {
  const folder = foldersIn(options)
  return {
    elements: [
      folder('app', '{app,pages,routes}'),
      folder('feature', 'features/*', 'name'),
      // What is left of `features` is an index of them all.
      folder('app', 'features'),
      // Names with a dot are left out, so that a file such as `main.ts` is in no element.
      folder('shared', '+([^./])'),
    ],
    dependencies: {
      default: 'disallow',
      rules: [
        { from: { type: 'app' }, allow: { to: { type: '*' } } },
        { from: { type: ['feature', 'shared'] }, allow: { to: { type: 'shared' } } },
      ],
    },
  }
}
