// The HTML page: data, layout library and script in one file, so that it works offline.
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { readText } from '../../core/disk/files.ts'
import type { Drawing } from './model.ts'
import { STYLE } from './page-style.ts'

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
<header>
  <nav aria-label="Views"><button id="back">← Back</button><button id="types">Types</button><button id="elements">All elements</button></nav>
  <h1></h1>
  <input id="search" type="search" placeholder="Search ( / )" aria-label="Search">
  <label><input id="violations" type="checkbox"> Violations only</label>
  <label><input id="matrix" type="checkbox"> Matrix</label>
  <nav aria-label="Zoom"><button id="out" aria-label="Zoom out">−</button><button id="in" aria-label="Zoom in">+</button><button id="fit">Fit</button></nav>
</header>
<main tabindex="0" aria-label="The drawing. Arrow keys move it, plus and minus zoom, and 0 fits it."><div id="stage"></div></main>
<aside aria-live="polite"></aside>
<footer id="status"></footer>
<script type="application/json" id="drawing">${JSON.stringify(drawing).replaceAll('<', '\\u003c')}</script>
${script(`/*! dagre, MIT licence: https://github.com/dagrejs/dagre */\n${readText(dagre)}`)}
${script(readText(resolve('#graph-page')))}
</html>`
}
