/** The page's style sheet. It is a string so that the compiler carries it into the built package. */
export const STYLE = `
:root {
  --ink: #1f2937; --faint: #5b6472; --rule: #d5dae1; --changed: #ffe999; --now: #1d63c4;
  --stall: #b26a00; --flush: #c62828; --exception: #7b2cbf;
  --code: 12px/18px ui-monospace, Menlo, Consolas, "Liberation Mono", monospace;
}
* { box-sizing: border-box; }
body { margin: 0; color: var(--ink); background: #f3f5f8; font: 14px/1.4 Arial, Helvetica, sans-serif; }
header, nav, footer { padding: 6px 12px; }
header { padding-bottom: 0; background: #fff; color: var(--faint); overflow-wrap: anywhere; }
h1 { display: inline; margin-right: 8px; color: var(--ink); font-size: 17px; }
h2 { margin: 0; padding: 4px 8px; font-size: 13px; }
p { margin: 0; }
footer, small { color: var(--faint); font-size: 12px; font-weight: normal; }
.note { margin-top: 4px; padding: 2px 8px; background: #fff4d6; color: var(--ink); }
mark, .changed { background: var(--changed); color: inherit; }

nav { position: sticky; top: 0; z-index: 2; background: #fff; border-bottom: 1px solid var(--rule); }
.controls, .jumps { display: flex; flex-wrap: wrap; gap: 4px 10px; align-items: center; }
button, #cycle { height: 30px; padding: 0 10px; border: 1px solid #aab2bd; background: #fff; color: inherit; font: inherit; }
button { cursor: pointer; touch-action: manipulation; }
button:hover:enabled, button[aria-pressed="true"] { background: #e4eefb; }
button:disabled { opacity: 0.35; cursor: default; }
.jump { display: flex; }
.jump button + button { margin-left: -1px; }
#cycle { width: 6.5em; padding-right: 0; font-weight: bold; }
.track { flex: 1 1 100px; display: grid; }
#slider { width: 100%; margin: 0; }
#marks { width: calc(100% - 16px); height: 9px; margin: 0 8px; }
#marks path { stroke: currentColor; vector-effect: non-scaling-stroke; }
.stall { color: var(--stall); } .flush { color: var(--flush); } .exception { color: var(--exception); }
#status { height: 22px; padding-top: 4px; overflow: auto hidden; white-space: nowrap; font-size: 13px; scrollbar-width: none; }
#status span { margin-right: 16px; }

main { display: grid; grid-template-columns: minmax(0, 1fr) minmax(0, 2fr); gap: 8px; padding: 8px 12px; }
details { background: #fff; border: 1px solid var(--rule); }
details:not([open]) { align-self: start; }
summary { padding: 4px 8px; font-weight: bold; cursor: pointer; }
#diagram-panel { grid-column: 1 / -1; }
.scroll { position: relative; overflow: auto; border-top: 1px solid var(--rule); font: var(--code); }

#source { height: calc(42vh + 24px); resize: vertical; }
#source > div { display: flex; width: max-content; min-width: 100%; white-space: pre; }
#source .stages { flex: none; width: 78px; overflow: hidden; }
#source .stages b { margin-right: 2px; padding: 1px 3px; font-weight: normal; }
#source .number { flex: none; min-width: 4ch; padding-right: 1ch; text-align: right; color: var(--faint); }
#source .expanded { padding-left: 4ch; color: var(--faint); }
#source .live { background: #f0f5fc; }
#source .chosen { box-shadow: inset 0 0 0 1px var(--now); }
.dropped { text-decoration: line-through; }

#chart { height: 42vh; resize: vertical; overflow: hidden scroll; }
#chart svg { display: block; cursor: pointer; fill: var(--ink); }
#chart .cycles { position: sticky; top: 0; background: #fff; }
#chart .cell { font-size: 11px; text-anchor: middle; }
#chart .future { fill: #fff; opacity: 0.55; }
#chart .now { fill: none; stroke: var(--now); stroke-width: 1.5; }
#chart .picked { fill: #e4eefb; }
#chart .gone { fill: var(--flush); }
#chart .dependence { stroke: #9c1458; fill: #9c1458; opacity: 0.4; pointer-events: none; }
#chart .dependence.strong { stroke-width: 1.6; opacity: 1; }
#chosen { height: 24px; padding: 3px 8px; overflow: auto hidden; white-space: nowrap; font: var(--code); scrollbar-width: none; }

#registers { display: grid; grid-template-columns: repeat(auto-fill, minmax(17ch, 1fr)); gap: 0 1ch; padding: 0 6px 6px; font: var(--code); }
#registers div { display: flex; justify-content: space-between; padding: 0 3px; }
#registers span:first-child { color: var(--faint); }
#output { height: 100px; margin: 0 8px 8px; padding: 4px; overflow: auto; background: #f3f5f8; font: var(--code); white-space: pre-wrap; overflow-wrap: anywhere; }

.tables { display: flex; flex-wrap: wrap; gap: 8px; align-items: start; padding: 0 8px 8px; }
.tables section { max-width: 100%; border: 1px solid var(--rule); }
.tables h2 { contain: inline-size; overflow: hidden; white-space: nowrap; padding: 1px 6px; background: #e4eefb; }
table { border-collapse: collapse; font: var(--code); white-space: pre; }
th, td { box-sizing: content-box; padding: 0 6px; text-align: left; }
th { position: sticky; top: 0; background: #fff; color: var(--faint); font-weight: normal; }

#scopes { display: flex; gap: 6px; padding: 0 8px; overflow-x: auto; white-space: nowrap; }
#diagram { overflow-x: auto; }
#diagram svg { display: block; margin: auto; }
#diagram:not(.full) svg { max-width: 100%; height: auto; }
#diagram .wire { cursor: pointer; }
#diagram .value { fill: #0b6b3a; font: var(--code); font-size: 11px; }
#diagram .value.changed { fill: #000; stroke: var(--changed); stroke-width: 5; stroke-linejoin: round; paint-order: stroke; }
#diagram .idle .line { opacity: 0.3; }
#diagram .wire:hover .line, #diagram .chosen .line { stroke: #d9480f; fill: #d9480f; opacity: 1; }
#diagram .wire:hover text:not(.value), #diagram .chosen text:not(.value) { fill: #d9480f; }
#fields { position: sticky; bottom: 0; max-height: 30vh; overflow: auto; background: #fff; font: var(--code); }
#fields:not(:empty) { padding: 4px 8px; border-top: 1px solid var(--rule); }
#fields span { display: inline-block; margin-right: 2ch; }

@media (max-width: 860px) {
  main { grid-template-columns: minmax(0, 1fr); padding: 8px 4px; }
  button, #cycle { height: 36px; }
  #back, #forward { width: 44px; }
  #source { height: 26vh; }
  #chart { height: 36vh; }
  summary small { display: none; }
}
`;
