import { RED } from './model.ts'

export const STYLE = `
:root {
  color-scheme: light dark;
  --bar: 52px; --side: 0px; --cell: 26px;
  --text: #1f2328; --faint: #59636e; --page: #fff; --band: #f3f5f8; --line: #d1d9e0;
  --error: ${RED}; --warning: #9a6700; --known: #6e7781; --out: #0969da; --in: #1a7f37;
}
@media (prefers-color-scheme: dark) {
  :root {
    --text: #e6edf3; --faint: #9da7b3; --page: #0d1117; --band: #171d26; --line: #353d47;
    --error: #ff7b72; --warning: #e3b341; --known: #9198a1; --out: #58a6ff; --in: #56d364;
  }
}
:root:has(aside:not(:empty)) { --side: min(30rem, 38vw); }
html { scroll-padding: calc(var(--bar) + 2rem) var(--side) 2rem 0; }
body { margin: 0; padding-top: var(--bar); font: 14px/1.45 system-ui, sans-serif; color: var(--text); background: var(--page); }
* { box-sizing: border-box; }
a { color: inherit; text-decoration: none; }
ul { margin: 0; padding: 0; list-style: none; }
code { font: 13px ui-monospace, monospace; overflow-wrap: anywhere; }
:focus-visible { outline: 2px solid var(--out); outline-offset: 1px; }
.faint { color: var(--faint); font-size: 13px; font-weight: 400; }
.error { --tone: var(--error); } .warning { --tone: var(--warning); } .known { --tone: var(--known); }
.out { --tone: var(--out); } .in { --tone: var(--in); }
.badge { padding: 0 6px; border: 1px solid var(--tone); border-radius: 9px; font-size: 12px; font-weight: 600; line-height: 16px; color: var(--tone); white-space: nowrap; }
.badge.error { color: var(--page); background: var(--tone); }
.badge.known { border-style: dashed; font-weight: 400; }

header { position: fixed; inset: 0 0 auto; z-index: 9; height: var(--bar); padding: 0 20px; display: flex; gap: 0 20px; align-items: center; white-space: nowrap; background: var(--page); border-bottom: 1px solid var(--line); }
h1 { margin: 0; font-size: 16px; overflow: hidden; text-overflow: ellipsis; }
nav { display: flex; flex: 1; gap: 4px; }
nav a { display: flex; gap: 6px; align-items: center; padding: 5px 12px; border-radius: 6px; }
nav a:is(:hover, [aria-current]) { background: var(--band); }
nav a[aria-current] { font-weight: 600; }
.search { position: relative; }
#search { width: min(19rem, 24vw); padding: 6px 10px; font: inherit; color: inherit; background: var(--band); border: 1px solid var(--line); border-radius: 6px; }
#results { position: absolute; right: 0; top: 38px; width: min(38rem, 92vw); max-height: 70vh; overflow: auto; background: var(--page); border: 1px solid var(--line); border-radius: 6px; box-shadow: 0 8px 24px #0003; }
#results:empty { display: none; }
#results li { display: flex; gap: 16px; justify-content: space-between; padding: 6px 12px; cursor: pointer; white-space: normal; overflow-wrap: anywhere; }
#results li:is(:hover, [aria-selected='true']) { background: color-mix(in srgb, var(--out) 16%, var(--page)); }
#results .faint { white-space: nowrap; }

main { padding-right: var(--side); }
main:has(.matrix) { width: max-content; }
.legend { position: sticky; left: 0; width: calc(100vw - var(--side) - 20px); margin: 0; padding: 12px 20px; display: flex; flex-wrap: wrap; gap: 4px 14px; align-items: center; }

.map { position: relative; margin: 0 20px 20px; }
.band { display: grid; grid-template-columns: 9.5rem minmax(0, 1fr); gap: 12px; margin-bottom: 12px; padding: 12px 14px; background: var(--band); border-radius: 10px; }
.band:not(:has(.chip + .chip)) { margin-bottom: 8px; padding-block: 5px; }
.band h2 { position: relative; z-index: 1; margin: 0; font-size: 15px; line-height: 30px; overflow-wrap: anywhere; }
.chips { display: flex; flex-wrap: wrap; gap: 9px 8px; }
.chip { position: relative; z-index: 1; display: flex; gap: 6px; align-items: center; padding: 4px 10px; background: var(--page); border: 1px solid var(--line); border-radius: 6px; overflow-wrap: anywhere; }
.chip:hover { border-color: var(--text); }
.chip:is(.out, .in) { border-color: var(--tone); background: color-mix(in srgb, var(--tone) 14%, var(--page)); }
.chip.out.in { border-top-color: var(--out); border-left-color: var(--out); }
.chip.selected { color: var(--page); background: var(--text); border-color: var(--text); }
.chip.selected .badge:not(.error) { background: var(--page); }
.has-selection .chip:not(.selected, .out, .in) { color: var(--faint); background: var(--band); border-color: transparent; }
.map svg { position: absolute; inset: 0; width: 100%; height: 100%; overflow: visible; pointer-events: none; }
.map path { fill: none; stroke: var(--tone); stroke-width: 1.5; stroke-linejoin: round; opacity: var(--strength); pointer-events: stroke; }
.map .error path { stroke-width: 2; }
.map .known path { stroke-dasharray: 4 4; stroke-width: 1; }
.map a:hover path { stroke-width: 3; opacity: 1; }

.matrix { font-size: 13px; line-height: var(--cell); white-space: nowrap; --names: 17rem; padding: 0 20px 20px 0; }
.matrix [role='row'] { position: relative; width: calc(var(--names) + var(--size) * var(--cell)); height: var(--cell); background: linear-gradient(90deg, var(--band) 1px, transparent 0) var(--names) 0 / var(--cell), linear-gradient(var(--band) 1px, transparent 0); content-visibility: auto; }
.matrix [role='row']:hover { background-color: var(--band); }
.matrix [role='row'].first { box-shadow: inset 0 1px var(--line); }
.matrix [role='row'].columns { position: sticky; top: var(--bar); z-index: 3; display: flex; height: auto; background: var(--page); border-bottom: 1px solid var(--line); content-visibility: visible; }
.matrix :is([role='rowheader'], .corner) { position: sticky; left: 0; z-index: 2; display: flex; flex: none; gap: 10px; justify-content: space-between; width: var(--names); padding: 0 10px 0 20px; background: var(--page); border-right: 1px solid var(--line); }
.matrix .first [role='rowheader'] { box-shadow: inset 0 1px var(--line); }
.matrix :is([role='rowheader'] > *, [role='columnheader']) { overflow: hidden; text-overflow: ellipsis; }
.matrix [role='columnheader'] { flex: none; width: var(--cell); max-height: 11rem; padding: 8px 0; writing-mode: vertical-rl; rotate: 180deg; }
.matrix [role='columnheader'].first { box-shadow: inset -1px 0 var(--line); }
.matrix .selected { font-weight: 700; color: var(--out); }
.cell { position: absolute; top: 1px; left: calc(var(--names) + var(--at) * var(--cell) + 1px); width: calc(var(--cell) - 1px); height: calc(var(--cell) - 1px); font-size: 12px; text-align: center; border-radius: 3px; background: color-mix(in srgb, var(--tone, var(--out)) 20%, var(--page)); }
.cell.self { background: var(--line); }
.cell.error { color: var(--page); background: var(--tone); font-weight: 600; }
.cell:is(.warning, .known) { outline: 1px solid var(--tone); outline-offset: -1px; }
.cell.known { outline-style: dashed; }
a.cell:is(:hover, :focus-visible, .selected) { outline: 2px solid var(--text); }

.list { max-width: 62rem; margin: 0 20px 20px; }
.list h2 { margin: 20px 0 8px; font-size: 16px; }
.entry { margin-bottom: 8px; padding: 8px 12px; background: var(--band); border-left: 3px solid var(--tone, var(--line)); border-radius: 4px; overflow-wrap: anywhere; content-visibility: auto; contain-intrinsic-size: auto 4rem; }
.entry.known { border-left-style: dashed; }
.entry p { margin: 2px 0 0; white-space: pre-line; }

aside { position: fixed; inset: var(--bar) 0 0 auto; z-index: 5; width: var(--side); padding: 16px 20px; overflow: auto; background: var(--page); border-left: 1px solid var(--line); outline: none; }
aside:empty { display: none; }
aside h2 { margin: 0 4rem 2px 0; font-size: 17px; overflow-wrap: anywhere; }
aside h3 { margin: 20px 0 6px; font-size: 14px; color: var(--tone); }
aside a:hover, .list a:hover, .band h2 a:hover { text-decoration: underline; }
.close { float: right; }
.neighbour { display: flex; gap: 8px; align-items: center; padding: 3px 0; border-top: 1px solid var(--band); }
.neighbour .faint { flex: 1; }
.neighbour > :first-child { overflow-wrap: anywhere; }
.neighbour > :last-child { color: var(--out); white-space: nowrap; }

@media (max-width: 1000px) {
  :root { --bar: 88px; }
  :root:has(aside:not(:empty)) { --side: 0px; }
  header { flex-wrap: wrap; gap: 0 12px; padding: 0 12px; }
  h1 { display: none; }
  nav { flex-basis: 100%; }
  .band { grid-template-columns: minmax(0, 1fr); gap: 4px; }
  body:has(aside:not(:empty)) { padding-bottom: 45vh; }
  aside { inset: 55vh 0 0; width: auto; border-top: 1px solid var(--line); }
}
`
