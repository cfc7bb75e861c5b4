/** The page's markup. The script fills it in. */
import { createHash } from "node:crypto";
import { escaped } from "../../../hdl/diagram/index.ts";
import { pageScript } from "./script.ts";
import { STYLE } from "./style.ts";

export interface Heading {
  readonly title: string;
  readonly summary: string;
  readonly notes: readonly string[];
}

function jumps(kind: string): string {
  const key = kind[0];
  return `<span class="jump ${kind}">
<button id="previous-${kind}" aria-label="previous ${kind}" title="previous ${kind} (Shift+${key.toUpperCase()})">‹</button
><button id="next-${kind}" aria-label="next ${kind}" title="next ${kind} (${key.toUpperCase()})">${kind} ›</button>
</span>`;
}

function panel(id: string, title: string, content: string, hint = ""): string {
  return `<details open id="${id}-panel"><summary>${title} <small>${hint}</small></summary>${content}</details>`;
}

const BODY = `<nav>
<div class="controls">
<span class="jump"><button id="back" aria-label="previous cycle" title="previous cycle (←)">◀</button
><button id="forward" aria-label="next cycle" title="next cycle (→)">▶</button></span>
<label>cycle <input id="cycle" type="number"></label>
<span class="track"><input id="slider" type="range" aria-label="cycle"><svg id="marks" preserveAspectRatio="none"></svg></span>
<span class="jumps">${["stall", "flush", "exception"].map(jumps).join("")}</span>
</div>
<p id="status" role="status"></p>
</nav>
<main>
${panel("source", "Source", '<div id="source" class="scroll"></div>')}
${panel("chart", "Instructions by cycle", '<div id="chart" class="scroll"></div><p id="chosen"></p>', "arrows are dependences; pick a row for more")}
${panel("state", "Registers", '<div id="registers"></div><div id="printed"><h2>Output</h2><pre id="output"></pre></div><div id="aside" class="tables"></div>', "<mark>changed</mark> since the cycle before")}
${panel("tables", "Tables", '<div id="tables" class="tables"></div>')}
${panel("diagram", "Block diagram", '<div id="scopes"></div><div id="diagram"></div><div id="fields"></div>', "wide values are hexadecimal; pick a wire for all its fields")}
</main>
<footer>Keys: ← and → step, by ten with Shift. Home and End. S, F and E go to the next stall, flush or exception, and
back with Shift. The address of this page names the cycle. Written by posedge.</footer>
<noscript>This page needs JavaScript.</noscript>`;

/** The whole page. `run` and `chunks` are as `pack` gives them. */
export async function pageHtml(
  { title, summary, notes }: Heading,
  run: string,
  chunks: readonly string[],
): Promise<string> {
  const script = await pageScript();
  const hash = createHash("sha256").update(script).digest("base64");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(title)}</title>
<style>${STYLE}</style>
<header>
<h1>${escaped(title)}</h1> <span>${escaped(summary)}</span>
${notes.map((note) => `<p class="note">${escaped(note.replaceAll("\n", "; "))}</p>`).join("\n")}
</header>
${BODY}
<script type="text/plain" id="run">${run}</script>
${chunks.map((chunk, i) => `<script type="text/plain" id="chunk-${i}">${chunk}</script>`).join("\n")}
<script>${script}</script>
</html>
`;
}
