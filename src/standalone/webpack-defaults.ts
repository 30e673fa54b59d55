// How webpack or Rspack resolves an import where its config does not say. That depends on the target and the version.
import { createRequire } from 'node:module'
import type { Configuration } from 'webpack'
import { toList } from '../core/shared/collections.ts'
import { attempt } from '../core/shared/errors.ts'
import type { ConfigFile } from './config-files.ts'

/** `conditionNames` has neither `import` nor `require`, which depend on the import. */
type Defaults = Record<'aliasFields' | 'conditionNames' | 'extensions' | 'mainFields' | 'roots', string[]>

/** In a list of either bundler, `'...'` stands for the defaults. */
export const listed = (list: unknown[] = ['...'], defaults: string[]): string[] =>
  list.flatMap((item) => (item === '...' ? defaults : String(item)))

function askBundler(config: Configuration, file: ConfigFile, context: string): Defaults {
  const bundler = createRequire(file.path)(
    file.bundler === 'rspack' ? '@rspack/core' : 'webpack',
  ) as typeof import('webpack')
  const options = bundler.config.getNormalizedWebpackOptions({ ...config, context, resolve: {} })
  bundler.config.applyWebpackOptionsDefaults(options)
  const { resolve } = options
  const forImports = (key: keyof Defaults): string[] =>
    listed(resolve.byDependency?.esm?.[key], listed(resolve[key], []))
  return {
    aliasFields: forImports('aliasFields'),
    conditionNames: forImports('conditionNames').filter((name) => name !== 'import'),
    extensions: forImports('extensions'),
    mainFields: forImports('mainFields'),
    roots: forImports('roots'),
  }
}

function guess({ target, mode }: Configuration, file: ConfigFile, context: string): Defaults {
  const targets = toList(target || 'web').filter((name) => !/^es\d/.test(name))
  const holds = (pattern: RegExp): boolean => targets.length > 0 && targets.every((name) => pattern.test(name))
  const conditionNames = [
    'webpack',
    'module',
    mode === 'development' ? 'development' : 'production',
    ...(holds(/^(?:web|browserslist|nwjs|node-webkit|electron.*-(?:renderer|preload)$)/) ? ['browser'] : []),
    ...(holds(/^webworker/) ? ['worker'] : []),
    ...(holds(/node|nwjs|electron/) ? ['node'] : []),
    ...(holds(/electron/) ? ['electron'] : []),
  ]
  const browser = conditionNames.includes('browser') && !conditionNames.includes('electron') ? ['browser'] : []
  return {
    aliasFields: browser,
    conditionNames,
    extensions: ['.js', '.json'],
    mainFields: [...browser, 'module', 'main'],
    roots: file.bundler === 'rspack' ? [] : [context],
  }
}

/** The guess serves where the config's folder cannot load the bundler, as when a tool brings its own copy. */
export const defaultsOf = (config: Configuration, file: ConfigFile, context: string): Defaults =>
  attempt(() => askBundler(config, file, context)) ?? guess(config, file, context)
