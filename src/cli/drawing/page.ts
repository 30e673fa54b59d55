import { createRequire } from 'node:module'
import { readText } from '../../core/disk/files.ts'
import type { Detail, Drawing } from './model.ts'
import { STYLE } from './page-style.ts'

// The HTML page: data, style and script in one file, so that it works offline.

export function formatPage(drawing: Drawing, level: Detail): string {
  const { resolve } = createRequire(import.meta.url)
  const script = readText(resolve('#graph-page')).replaceAll('</script', '<\\/script')
  return `<!doctype html>
<html lang="en" data-level="${level}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
<title>Boundaries</title>
<style>${STYLE}</style>
<header>
  <h1></h1>
  <nav aria-label="Views"></nav>
  <label><input id="only" type="checkbox"> Violations only</label>
  <label><input id="types" type="checkbox"> Whole types</label>
  <div class="search">
    <input id="search" role="combobox" aria-label="Search" aria-controls="results" aria-expanded="false" autocomplete="off" placeholder="Find a type, element or file ( / )">
    <ul id="results" role="listbox" aria-label="Results"></ul>
  </div>
</header>
<main></main>
<aside aria-label="Selection" tabindex="-1"></aside>
<script type="application/json" id="drawing">${JSON.stringify(drawing).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</html>`
}
