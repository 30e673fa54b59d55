/** Takes `{ name: [the rest of its manifest, its files] }`. The app's entry imports the first package. */
export const workspace = (packages) => ({
  links: Object.fromEntries(Object.keys(packages).map((name) => [`@acme/${name}`, `packages/${name}`])),
  files: Object.fromEntries([
    ['src/main.ts', `import '@acme/${Object.keys(packages)[0]}'`],
    ...Object.entries(packages).flatMap(([name, [manifest, files]]) =>
      Object.entries({
        'package.json': JSON.stringify({ name: `@acme/${name}`, main: 'index.js', ...manifest }),
        'index.js': '',
        ...files,
      }).map(([path, text]) => [`packages/${name}/${path}`, text]),
    ),
  ]),
})
