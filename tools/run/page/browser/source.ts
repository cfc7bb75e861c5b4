/** The program, with the stage of each instruction that is in the core. */
import type { Line, Run } from "../data.ts";
import { byId, html, reveal } from "./dom.ts";
import { during, type Panel, stageAt, stageColour } from "./moment.ts";

const CONTEXT_PIXELS = 36;
const MOST_BADGES = 2;

function row(number: string | number, ...text: (HTMLElement | string)[]): HTMLElement {
  return html(
    "div",
    {},
    html("span", { class: "stages" }),
    html("span", { class: "number" }, `${number}`),
    ...text,
  );
}

/** A source line that became several instructions shows them under it. */
function rowsOf({ address, instruction, labels, source }: Line, hasSource: boolean): HTMLElement[] {
  const above = labels.map((label) => row("", html("b", {}, `${label}:`)));
  if (!hasSource) return [...above, row(address, instruction)];
  const expanded = row("", html("span", { class: "expanded" }, instruction));
  if (!source) return [...above, expanded];
  return [...above, row(source.line, `  ${source.text}`), ...(source.isSeveral ? [expanded] : [])];
}

export function sourcePanel(run: Run): Panel {
  const box = byId("source");
  const hasSource = run.lines.some(({ source }) => source);
  const rows = run.lines.map((line) => {
    const made = rowsOf(line, hasSource);
    box.append(...made);
    made[made.length - 1].title = `${line.address}  ${line.instruction}`;
    return made[made.length - 1];
  });
  let marked: HTMLElement[] = [];

  return ({ cycle, picked }) => {
    for (const element of marked) {
      element.className = "";
      element.firstElementChild?.replaceChildren();
    }
    const live = during(run, cycle);
    for (const line of new Set(live.map((execution) => execution.line))) {
      // A short loop may be in the core many times over.
      const here = live.filter((execution) => execution.line === line);
      const badges = here.slice(0, here.length > MOST_BADGES ? 1 : MOST_BADGES).map((execution) => {
        const stage = stageAt(execution, cycle);
        const dropped = execution.outcome === "flushed" && execution.last === cycle;
        const attributes = {
          class: dropped ? "dropped" : undefined,
          style: `background: ${stageColour(run, stage)}`,
        };
        return html("b", attributes, run.stages[stage].name);
      });
      rows[line].className = "live";
      rows[line].firstElementChild?.append(...badges, here.length > MOST_BADGES ? `+${here.length - 1}` : "");
    }
    marked = [...live, ...(picked ? [picked] : [])].map(({ line }) => rows[line]);
    if (picked) rows[picked.line].classList.add("chosen");
    if (live.length === 0) return;
    // The oldest instruction is revealed last, so that it stays in view if they do not all fit.
    for (const { line } of live.toReversed())
      reveal(
        box,
        rows[line].offsetTop - CONTEXT_PIXELS,
        rows[line].offsetTop + rows[line].offsetHeight + CONTEXT_PIXELS,
      );
  };
}
