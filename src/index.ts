import type { Options } from './core/config/options.ts'

export { layer, Pure, type LayerBuilder } from './layer.ts'
export type * from './core/config/options.ts'
export type { Report, Violation } from './core/report/public.ts'
export type { Notice } from './core/shared/notice.ts'

/** Returns the options as they are, so that an editor can check and complete them. */
export const defineConfig = (options: Options): Options => options
