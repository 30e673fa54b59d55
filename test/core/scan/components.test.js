// Random components, split by the scan and by their own compilers.
import { compile as compileMdx } from '@mdx-js/mdx'
import { parse as parseAstro, transform as compileAstro } from '@astrojs/compiler'
import { parse as parseSvelte } from 'svelte/compiler'
import { expect, it } from 'vitest'
import { parse as parseVue } from 'vue/compiler-sfc'
import { partsOf } from '../../../src/core/scan/parts.ts'
import { scan } from '../../../src/core/scan/scan.ts'
import { createRandom } from '../../support/random.js'

const SAMPLE = `<script>import 'sample'</script>`
const STRINGS = [`'<!--'`, `"-->"`, `'<style>'`, `\`${SAMPLE}\``, `'<script>'`, `/<'"/.test(a)`, 'a < b', 'a / b', '1']
const BRACES = [`'}'`, `'{'`, '`${{ a: "}" }.a}`', '/}/.test(a)', '/* } */ 1', '({ a: { b: 1 } }).a']
const PLAIN = [
  'text',
  `it's "so"`,
  '<br>',
  '<img alt="<script>">',
  `<!-- ${SAMPLE} -->`,
  '<style-picker a="1" />',
  '<script-list></script-list>',
  '<Script src="widget.js" />',
  `<p title='a > b'>x</p>`,
]

/** `leaves` and `wrappers` are functions, of which the wrappers get their content. */
function markup(random, leaves, wrappers, depth = 0) {
  const node = () =>
    depth < 2 && random.chance(0.3)
      ? random.pick(wrappers)(markup(random, leaves, wrappers, depth + 1))
      : random.chance(0.4)
        ? random.pick(PLAIN)
        : random.pick(leaves)()
  return random.times(3, node).join(random.pick(['', '\n', '\r\n']))
}

const codeOf = (random, name) =>
  `\nimport '${name}'\n${random.pick(['', `const a = '<!--'`, 'const b = `<style>`', '// </template> {', `const c = "<script>"`])}\n`
const div = (inner) => `<div>${inner}</div>`

const DIALECTS = {
  vue: {
    generate(random) {
      const leaves = [
        () => `{{ ${random.pick(STRINGS)} }}`,
        () => `<b :a="'</template>'" @click="a > b" />`,
        () => '<i v-pre>{{ </i>',
        () => '<textarea></template></textarea>',
      ]
      const template = `<template>${markup(random, leaves, [div, (inner) => `<template v-if="a">${inner}</template>`])}</template>`
      const lang = random.pick(['', ' lang="ts"', " lang='tsx'"])
      const blocks = [
        random.pick([template, template, `<template lang="pug">\np <!-- ${SAMPLE}\n</template>`]),
        `<script${lang}>${codeOf(random, 'plain')}</script>`,
        `<script setup${lang} generic="T extends Map<A, B>">${codeOf(random, 'setup')}</script >`,
        `<docs>\n${SAMPLE}<!--\n</docs>`,
        '<i18n src="./a.json" />',
        `<style>/* ${SAMPLE} */</style>`,
        `<!-- ${SAMPLE} -->`,
      ]
      return random.some(blocks, 7).join('\n')
    },
    compile(text) {
      const { descriptor, errors } = parseVue(text)
      if (errors.length > 0) throw errors[0]
      return [descriptor.script, descriptor.scriptSetup].flatMap((script) => script?.content ?? [])
    },
  },
  svelte: {
    generate(random) {
      const code = () => random.pick([...STRINGS, ...BRACES])
      const leaves = [
        () => `{ (${code()}) }`,
        () => `<b a={(${code()})} c="x {(${code()})} y" {...rest} />`,
        () => `{@html ${code()}}`,
        () => `<textarea>${SAMPLE}{'</textarea>'}</textarea>`,
        () => `<div>${SAMPLE}</div>`,
        () => '<ul><li>a<li>b</ul>',
      ]
      const wrappers = [div, (inner) => `{#if ${code()}}${inner}{:else}${SAMPLE}{/if}`]
      const parts = [
        markup(random, leaves, wrappers),
        markup(random, leaves, wrappers),
        `<svelte:head>${SAMPLE}</svelte:head>`,
        `<script module>${codeOf(random, 'module')}</script>`,
        `<script lang="ts" generics="T extends { a: Map<A, B> }">${codeOf(random, 'instance')}</script>{a! / b}<p>x</p>`,
        `<style>/* ${SAMPLE} */ p { top: 0 }</style>`,
      ]
      return random.some(parts, 6).join('\n')
    },
    compile(text) {
      const { module, instance } = parseSvelte(text, { modern: true })
      return [module, instance].flatMap((script) =>
        script ? text.slice(script.content.start, script.content.end) : [],
      )
    },
  },
  astro: {
    generate(random) {
      let count = 0
      // The compiler's own tokenizer is lost after a RegExp with a quote or a brace in it.
      const code = () => random.pick([...STRINGS, ...BRACES].filter((each) => !each.includes('.test(')))
      const leaves = [
        () => `<p>{${code()}}</p>`,
        () => `<Code a={${code()}} c="{ x" {...rest} />`,
        () => `<script>${codeOf(random, `script${count++}`)}</script>`,
        () => `<script ${random.pick(['is:inline', 'type="module"', 'defer'])}>import 'inline'</script>`,
        () => `<pre is:raw>{ ${SAMPLE}</pre>`,
        () => `<style>/* ${SAMPLE} */</style>`,
      ]
      const wrappers = [div, (inner) => `{a && <div>${inner}</div>}`, (inner) => `{list.map((a) => (<>${inner}</>))}`]
      const line = random.pick([
        '',
        'const a = `\n---\n`',
        `const b = '---'`,
        '/*\n---\n*/',
        '// ---',
        'let c: Map<A, B>',
      ])
      return (random.chance(0.8) ? `---\nimport 'front'\n${line}\n---\n` : '') + div(markup(random, leaves, wrappers))
    },
    async compile(text) {
      const { scripts, diagnostics } = await compileAstro(text)
      if (diagnostics.some(({ severity }) => severity === 1)) throw new Error(diagnostics[0].text)
      const frontmatter = (await parseAstro(text)).ast.children.filter(({ type }) => type === 'frontmatter')
      return [...frontmatter.map(({ value }) => value), ...scripts.map(({ code }) => code)]
    },
  },
}

it.each(Object.keys(DIALECTS))('a .%s file has the scripts that its compiler finds', async (ending) => {
  const random = createRandom(Number(process.env.SEED ?? 3))
  const { generate, compile } = DIALECTS[ending]
  const tidy = (codes) => codes.map((code) => code.trim()).sort()
  let compared = 0
  for (let run = 0; run < 300; run++) {
    const text = generate(random)
    const expected = await Promise.resolve(text)
      .then(compile)
      .catch(() => undefined)
    if (!expected) continue
    const { scripts, problem } = partsOf(`a.${ending}`, text)
    expect({ text, problem, scripts: tidy(scripts.map(({ code }) => code)) }).toEqual({ text, scripts: tidy(expected) })
    compared += Number(expected.length > 0)
  }
  expect(compared).toBeGreaterThan(120)
})

it.each([
  ['a.vue', `<template><div></template>\n<docs>\n<script>import 'm'</script>`],
  ['a.vue', `<template><!-- </template>\n<script>import 'm'</script>`],
  ['a.svelte', `<p>{a</p>\n<script>import 'm'</script>`],
  ['a.svelte', `<!-- <script>import 'm'</script>`],
  ['a.astro', `<style>\n<script>import 'm'</script>`],
  ['a.astro', '{a && <p>'.repeat(20_000)],
])('says so when something that is left open in %s may hide a script: %#', (path, text) => {
  expect(scan(path, text)).toEqual({ sites: [], problem: expect.any(String) })
})

it('an MDX file has the imports that its compiler finds', async () => {
  const random = createRandom(Number(process.env.SEED ?? 3))
  const loaded = (code) => Array.from(code.matchAll(/\b(?:from |require\()["'](m\d+)/g), ([, name]) => name)
  let compared = 0
  for (let run = 0; run < 400; run++) {
    let count = 0
    const call = () => `require('m${count++}')`
    const statement = () => `import A${count} from 'm${count++}'`
    const pieces = [
      statement,
      () => `export const a${count} = {\n\n  b: ${call()} }`,
      () => `<Img\n  alt="{ it's > }"\n  src={${call()}}\n/>`,
      () => `<A {...${call()}} />`,
      () => `It's {${call()}.a} and \\{ \`{require('text')}\` so`,
      () => `{[1].map((a) => <p>it's {${call()}}</p>)}`,
      () => `# A {${call()}}`,
      () => `- a\n- {${call()}}`,
      () => "<Code code={`\n\nimport x from 'text'\n\n`} />",
      () => "```js\n\nimport x from 'text'\n{\n```",
      () => "{/* }\n\nimport x from 'text'\n\n*/}",
      () => 'a < b, and `` ` { ``',
      () => `<Note>\n\n{${call()}}\n\n</Note>`,
    ]
    const text = random.times(6, () => random.pick(pieces)()).join(random.pick(['\n\n', '\r\n\r\n']))
    const expected = await compileMdx(text).then(String, () => undefined)
    if (!expected) continue
    const { sites, problem } = scan('a.mdx', text)
    const specifiers = sites.map(({ specifier }) => specifier).sort()
    expect({ text, problem, specifiers }).toEqual({ text, specifiers: [...new Set(loaded(expected))].sort() })
    compared++
  }
  expect(compared).toBeGreaterThan(300)
})
