import { defineConfig } from 'vitest/config'

/** These run the source in this process, and need no build. */
const UNIT = ['test/core/**/*.test.js']

export default defineConfig({
  test: {
    // Many tests wait for a watcher or a browser, so even two cores are better used by two at once.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: Number(process.env.POLL_MS ?? 20_000) } },
    // The tests' own violations must not become annotations of this repository.
    env: { GITHUB_ACTIONS: '', NO_COLOR: '1' },
    // Node loads the built package, as it does for a user.
    server: { deps: { external: [/\/dist\//] } },
    projects: [
      { extends: true, test: { name: 'unit', include: UNIT } },
      {
        extends: true,
        test: {
          name: 'built',
          include: ['test/**/*.test.js'],
          exclude: ['test/hosts/**', 'test/oracles/**', ...UNIT],
          globalSetup: 'test/support/fresh-build.js',
        },
      },
    ],
  },
})
