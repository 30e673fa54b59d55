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
      folder('shared', '!(features)', 'name'),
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
