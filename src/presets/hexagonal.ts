import { foldersIn, type Preset, type PresetOptions } from './preset.ts'

/**
 * Hexagonal layers. Imports point inwards: from `adapters` and `infrastructure` to `application`, `ports` and `domain`.
 * One adapter does not import another, and the domain imports no package or built-in.
 */
export function hexagonal(options: PresetOptions = {}): Preset {
  const folder = foldersIn(options)
  const core = ['application', 'ports', 'domain']
  return {
    elements: [
      ...core.map((layer) => folder(layer)),
      folder('adapter', 'adapters/*', 'name'),
      folder('infrastructure'),
    ],
    dependencies: {
      default: 'disallow',
      checkAllOrigins: true,
      rules: [
        { from: { type: ['adapter', 'infrastructure'] }, allow: { to: { type: [...core, 'infrastructure'] } } },
        { from: { type: ['application', 'ports'] }, allow: { to: { type: ['ports', 'domain'] } } },
        { from: { type: '!domain' }, allow: { to: { origin: ['external', 'core'] } } },
      ],
    },
  }
}
