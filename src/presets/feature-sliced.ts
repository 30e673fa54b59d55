import { asGlob, foldersIn, type Preset, type PresetOptions } from './preset.ts'

const SLICED = ['processes', 'pages', 'widgets', 'features', 'entities']
const LAYERS = ['app', ...SLICED, 'shared']

export interface FeatureSlicedOptions extends PresetOptions {
  /** The layers whose folders have other names: `{ pages: 'views' }`. Their types stay. */
  layers?: Partial<Record<'app' | 'processes' | 'pages' | 'widgets' | 'features' | 'entities' | 'shared', string>>
  /** The folders whose sub-folders are the slices: `['features/post']`. */
  groups?: readonly string[]
}

function elementsOf({ layers = {}, groups = [], ...options }: FeatureSlicedOptions): Preset['elements'] {
  const folder = foldersIn(options)
  const stranger = Object.keys(layers).find((name) => !LAYERS.includes(name))
  if (stranger) throw new TypeError(`featureSliced() has no layer "${stranger}". The layers are ${LAYERS.join(', ')}.`)
  const folderOf = (layer: string): string => asGlob(layers[layer as keyof typeof layers] ?? layer)

  // The first descriptor that matches wins, so an inner group comes before the one around it.
  const ofGroups = groups
    .map((group) => group.split('/').filter((name) => name !== '' && name !== '.'))
    .sort((a, b) => b.length - a.length)
    .map(([first, ...rest]) => {
      const layer = SLICED.find((each) => first === each || first === layers[each as keyof typeof layers])
      if (!layer) throw new TypeError(`featureSliced() has a group in "${first}", which is no layer with slices.`)
      return folder(layer, [folderOf(layer), ...rest.map(asGlob), '*'].join('/'), 'slice')
    })
  const ofLayer = (layer: string) =>
    SLICED.includes(layer) ? folder(layer, `${folderOf(layer)}/*`, 'slice') : folder(layer, folderOf(layer))
  return [...ofGroups, ...LAYERS.map(ofLayer)]
}

/**
 * Feature-Sliced Design. A layer imports only the layers below it, the slices of one layer do not import each other,
 * and a slice is entered through its `index` file. Entities may cross-import through `@x/<importing slice>`.
 */
export function featureSliced(options: FeatureSlicedOptions = {}): Preset {
  return {
    elements: elementsOf(options),
    dependencies: {
      default: 'disallow',
      rules: [
        ...LAYERS.slice(0, -1).map((layer, index) => ({
          from: { type: layer },
          allow: { to: { type: LAYERS.slice(index + 1) } },
        })),
        {
          disallow: { to: { type: SLICED, internalPath: '!index.*' } },
          message: '{{to.elementPath}} is entered through its index file, not through {{to.internalPath}}.',
        },
        // A single file in a layer's folder is a slice that is its own entry.
        ...LAYERS.slice(0, -2).map((layer, index) => ({
          from: { type: layer },
          allow: { to: { type: LAYERS.slice(index + 1), path: '{{to.elementPath}}' } },
        })),
        {
          from: { type: 'entities' },
          allow: { to: { type: 'entities', internalPath: '@x/{{from.captured.slice}}.*' } },
        },
      ],
    },
  }
}
