// The HTML page: data, layout library and script in one file, so that it works offline.
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { readText } from '../../disk/files.ts'
import { RED, type Drawing } from './model.ts'

const STYLE = `
  body { margin: 0; height: 100vh; display: grid; grid-template: auto 1fr / 1fr minmax(18rem, 28%); font: 14px/1.45 system-ui, sans-serif; color: #1f2328; }
  header { grid-column: 1 / -1; display: flex; gap: .6rem; align-items: center; padding: .6rem 1rem; border-bottom: 1px solid #d0d7de; }
  h1, h2 { margin: 0; font-size: 1rem; overflow-wrap: anywhere; }
  #status { color: #59636e; }
  main, aside { overflow: auto; padding: 1rem; }
  aside { border-left: 1px solid #d0d7de; background: #f6f8fa; }
  ul { padding: 0; list-style: none; }
  li { margin-bottom: .7rem; overflow-wrap: anywhere; }
  li > * { display: block; }
  li.forbidden { color: ${RED}; }
  svg { display: block; margin: auto; font-size: 13px; }
  text { text-anchor: middle; dominant-baseline: central; white-space: pre; }
  .group rect { fill: #f6f8fa; stroke: #d0d7de; }
  .group text { fill: #59636e; text-anchor: start; font-weight: 600; }
  .box, .edge { cursor: pointer; outline: none; }
  .box rect { fill: #fff; stroke: #59636e; }
  .box.type rect { fill: #ddf4ff; stroke: #0969da; }
  .box:is(:hover, :focus) rect { stroke-width: 2.5; }
  .edge { color: #818b98; }
  .edge.forbidden { color: ${RED}; }
  .edge .line { fill: none; stroke: currentColor; stroke-width: 1.3; }
  .edge .tip { fill: currentColor; }
  .edge .handle { fill: none; stroke: transparent; stroke-width: 12; }
  .edge text { fill: currentColor; stroke: #fff; stroke-width: 4; paint-order: stroke; font-weight: 600; }
  .edge.forbidden .line { stroke-width: 2; }
  .edge:is(:hover, :focus) .line { stroke-width: 3.5; }
`

export function formatPage(drawing: Drawing): string {
  const { resolve } = createRequire(import.meta.url)
  const dagre = join(dirname(resolve('@dagrejs/dagre/package.json')), 'dist/dagre.min.js')
  const script = (code: string): string =>
    `<script>${code.replace(/^\/\/# sourceMappingURL=.*/m, '').replaceAll('</script', '<\\/script')}</script>`
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
<title>Boundaries</title>
<style>${STYLE}</style>
<header><button id="types">Types</button><button id="elements">All elements</button><h1></h1><span id="status"></span></header>
<main></main>
<aside aria-live="polite"></aside>
<script type="application/json" id="drawing">${JSON.stringify(drawing).replaceAll('<', '\\u003c')}</script>
${script(`/*! dagre, MIT licence: https://github.com/dagrejs/dagre */\n${readText(dagre)}`)}
${script(readText(resolve('#graph-page')))}
</html>`
}
