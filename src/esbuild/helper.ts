import type { PluginBuild } from 'esbuild'
import { PLUGIN_NAME } from '../core/shared/plugin-name.ts'
import { trackResources } from './resources.ts'

export interface Helper {
  resolve: PluginBuild['resolve']
  /** False if no plugin is called for this specifier. */
  mayHear: (specifier: string) => boolean
  close: () => Promise<void>
}

/** esbuild runs a filter in Go, which reads these escapes, classes and characters otherwise. */
const DIFFERS_IN_GO = { filter: /\\[AzQpPax]|\[:/, text: /[^ -~]/ }

const mayPass = (filter: RegExp, text: string): boolean =>
  DIFFERS_IN_GO.filter.test(filter.source) || DIFFERS_IN_GO.text.test(text) || text.search(filter) >= 0

/** A single build cannot resolve once it has ended, so its questions go to a second context with the same options. */
export async function openHelper({ esbuild, initialOptions }: PluginBuild): Promise<Helper> {
  const others = (initialOptions.plugins ?? []).filter(({ name }) => name !== PLUGIN_NAME)
  const resources = trackResources()
  const filters: RegExp[] = []
  // Only the other plugins' resolvers are wanted, not what they do when a build starts or ends.
  const forResolving = (build: PluginBuild): PluginBuild => ({
    ...build,
    onStart() {},
    onEnd() {},
    onResolve(options, callback) {
      build.onResolve(options, callback)
      if (!options.namespace || options.namespace === 'file') filters.push(options.filter)
    },
  })
  let own: PluginBuild | undefined
  const context = await esbuild
    .context({
      // A `setup` may add to these lists, which the first build's plugins still hold.
      ...Object.fromEntries(
        Object.entries(initialOptions).map(([key, value]) => [key, Array.isArray(value) ? [...value] : value]),
      ),
      logLevel: 'silent',
      plugins: [
        ...others.map(({ name, setup }) => ({
          name,
          setup: (build: PluginBuild) => resources.run(() => setup(forResolving(build))),
        })),
        { name: PLUGIN_NAME, setup: (build) => void (own = build) },
      ],
    })
    .finally(resources.stop)
  return {
    resolve: own!.resolve,
    mayHear: (specifier) => filters.some((filter) => mayPass(filter, specifier)),
    close: () => context.dispose().finally(resources.release),
  }
}
