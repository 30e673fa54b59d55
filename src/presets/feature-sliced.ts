import { foldersIn, type Preset, type PresetOptions } from './preset.ts'

const SLICED = ['processes', 'pages', 'widgets', 'features', 'entities']
const LAYERS = ['app', ...SLICED, 'shared']
const SCRIPT = '{ts,tsx,mts,js,jsx,mjs}'

/**
 * Feature-Sliced Design. A layer imports only the layers below it, the slices of one layer do not import each other,
 * and a slice is entered through its `index` file. Entities may cross-import through `@x/<importing slice>`.
 */
export function featureSliced(options: PresetOptions = {}): Preset {
  const folder = foldersIn(options)
  return {
    elements: LAYERS.map((layer) => (SLICED.includes(layer) ? folder(layer, `${layer}/*`, 'slice') : folder(layer))),
    dependencies: {
      default: 'disallow',
      rules: [
        ...LAYERS.slice(0, -1).map((layer, index) => ({
          from: { type: layer },
          allow: { to: { type: LAYERS.slice(index + 1) } },
        })),
        {
          disallow: { to: { type: SLICED, internalPath: `!index.${SCRIPT}` } },
          message: '{{to.elementPath}} is entered through its index file, not through {{to.internalPath}}.',
        },
        // A single file in a layer's folder is a slice that is its own entry.
        ...LAYERS.slice(0, -2).map((layer, index) => ({
          from: { type: layer },
          allow: { to: { type: LAYERS.slice(index + 1), path: '{{to.elementPath}}' } },
        })),
        {
          from: { type: 'entities' },
          allow: { to: { type: 'entities', internalPath: `@x/{{from.captured.slice}}.${SCRIPT}` } },
        },
      ],
    },
  }
}
