// The little of Nuxt and Nitro that is used, so that the types need neither.
import type { Options } from '../core/config/options.ts'

export interface Nuxt {
  options: {
    rootDir: string
    buildDir: string
    dev: boolean
    builder?: unknown
    boundaries?: Options | false
    vite: { plugins?: unknown[] }
  }
  apps: { default?: { components: { pascalName: string; filePath: string; mode?: string }[] } }
  hook: (name: 'nitro:init', listener: (nitro: Nitro) => void) => void
}

export interface Nitro {
  hooks: {
    hook(name: 'rollup:before', listener: (nitro: unknown, config: { plugins: unknown[] }) => void): void
    hook(name: 'prerender:init', listener: (prerenderer: Nitro) => void): void
  }
}
