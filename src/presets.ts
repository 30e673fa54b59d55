export { featureFolders } from './presets/feature-folders.ts'
export { featureSliced, type FeatureSlicedOptions } from './presets/feature-sliced.ts'
export { hexagonal } from './presets/hexagonal.ts'
export type { Preset, PresetOptions } from './presets/preset.ts'
