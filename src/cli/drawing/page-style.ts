import { RED } from './model.ts'

export const STYLE = `
  body { margin: 0; height: 100vh; display: grid; grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr) auto; font: 14px/1.45 system-ui, sans-serif; color: #1f2328; }
  header, footer { grid-column: 1 / -1; padding: .5rem 1rem; }
  header { display: flex; flex-wrap: wrap; gap: .4rem 1rem; align-items: center; border-bottom: 1px solid #d0d7de; }
  footer { border-top: 1px solid #d0d7de; color: #59636e; white-space: nowrap; overflow: hidden; text-overflow: ellipsis; }
  nav { display: flex; gap: .3rem; }
  h1, h2 { margin: 0; font-size: 1rem; overflow-wrap: anywhere; }
  h1 { flex: 1; }
  main { overflow: clip; cursor: grab; touch-action: none; user-select: none; outline-offset: -2px; }
  #stage { width: max-content; transform-origin: 0 0; }
  aside { width: min(24rem, 35vw); overflow: auto; padding: 1rem; border-left: 1px solid #d0d7de; background: #f6f8fa; }
  aside:empty { display: none; }
  ul { padding: 0; list-style: none; }
  li { margin-bottom: .7rem; overflow-wrap: anywhere; }
  li > * { display: block; }
  li.forbidden { color: ${RED}; }
  li button, table button { all: unset; display: block; cursor: pointer; }
  li button { color: #0969da; }
  button:focus-visible { outline: 2px solid #0969da; }
  .dim { opacity: .2; }

  svg { display: block; font-size: 13px; }
  text { text-anchor: middle; dominant-baseline: central; white-space: pre; }
  .box, .edge { cursor: pointer; outline: none; }
  .box rect { fill: hsl(var(--hue) 70% 94%); stroke: hsl(var(--hue) 45% 45%); }
  .box.type text { font-weight: 600; }
  .box:is(:hover, :focus, .found) rect { stroke-width: 3; }
  .edge { color: #818b98; }
  .edge.up { color: #9a6700; }
  .edge.forbidden { color: ${RED}; }
  .edge.dim { visibility: hidden; }
  .edge .line { fill: none; stroke: currentColor; stroke-width: var(--weight); }
  .edge.up .line { stroke-dasharray: 6 3; }
  .edge .tip { fill: currentColor; }
  .edge .handle { fill: none; stroke: transparent; stroke-width: 12; }
  .edge text { fill: currentColor; stroke: #fff; stroke-width: 4; paint-order: stroke; font-weight: 600; }
  .edge:is(:hover, :focus) .line { stroke-width: 5; }

  table { table-layout: fixed; border-spacing: 0; font-size: 13px; line-height: 20px; white-space: pre; }
  th, td { padding: 0; font-weight: normal; }
  th.box, th.band { background: hsl(var(--hue) 70% 94%); }
  th.band { padding: 0 8px; font-weight: 600; vertical-align: top; text-align: left; border-top: 1px solid #fff; }
  th.box button { padding: 0 6px; text-align: right; width: calc(100% - 12px); }
  thead th.box { vertical-align: bottom; }
  thead th.box button { writing-mode: vertical-rl; rotate: 180deg; padding: 6px 0; width: 20px; text-align: left; }
  th:is(:hover, .found, .pointed) { font-weight: 700; background: hsl(var(--hue) 80% 80%); }
  td { height: 20px; background: linear-gradient(90deg, #eaeef2 1px, transparent 0) 0 0 / 20px, linear-gradient(#eaeef2 1px, transparent 0); }
  td.self { background: #d0d7de; }
  td.cell { background: hsl(212 90% calc(92% - var(--weight) * 6%)); }
  td.up { background: #f5d565; }
  td.forbidden { background: ${RED}; color: #fff; }
  td button { width: 20px; text-align: center; font-size: 10px; }
`
