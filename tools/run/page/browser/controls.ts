/** The buttons, the slider and the keys that choose a cycle, and the line that says what happens in it. */
import type { EventKind, Run } from "../data.ts";
import { byId, html, svg } from "./dom.ts";

const KINDS: readonly EventKind[] = ["stall", "flush", "exception"];
const LONG_STEP = 10;

/** Makes the controls, and returns a function that updates them for a cycle. */
export function controls(
  run: Run,
  current: () => number,
  go: (cycle: number) => void,
): (remark?: string) => void {
  const { first, last, events, ending } = run;
  const [slider, number] = [byId<HTMLInputElement>("slider"), byId<HTMLInputElement>("cycle")];
  const starts = (kind: EventKind): number[] =>
    events.filter((event) => event.kind === kind).map(({ from }) => from);

  /** Where each button leads from the current cycle, if anywhere. */
  const targets = new Map<string, () => number | undefined>([
    ["back", () => (current() > first ? current() - 1 : undefined)],
    ["forward", () => (current() < last ? current() + 1 : undefined)],
  ]);
  const marks = byId("marks");
  marks.setAttribute("viewBox", `0 0 ${Math.max(1, last - first)} ${KINDS.length}`);
  for (const [row, kind] of KINDS.entries()) {
    const cycles = starts(kind);
    targets.set(`previous-${kind}`, () => cycles.findLast((cycle) => cycle < current()));
    targets.set(`next-${kind}`, () => cycles.find((cycle) => cycle > current()));
    marks.append(
      svg("path", { class: kind, d: cycles.map((cycle) => `M${cycle - first} ${row}v1`).join("") }),
    );
  }
  const follow = (id: string): void => go(targets.get(id)?.() ?? current());
  for (const id of targets.keys()) byId(id).onclick = () => follow(id);

  for (const input of [slider, number]) Object.assign(input, { min: first, max: last });
  slider.oninput = () => go(slider.valueAsNumber);
  number.onchange = () => go(Number.isNaN(number.valueAsNumber) ? current() : number.valueAsNumber);
  document.onkeydown = (event) => {
    const { key, shiftKey, ctrlKey, altKey, metaKey, target } = event;
    if (key === "Enter" && target === number) number.blur();
    if (ctrlKey || altKey || metaKey || target === number) return;
    const step = shiftKey ? LONG_STEP : 1;
    const cycle = { ArrowLeft: current() - step, ArrowRight: current() + step, Home: first, End: last }[key];
    const kind = KINDS.find((name) => name[0] === key.toLowerCase());
    if (cycle !== undefined) go(cycle);
    else if (kind) follow(`${shiftKey ? "previous" : "next"}-${kind}`);
    else return;
    event.preventDefault();
  };

  return (remark) => {
    const cycle = current();
    for (const input of [slider, number]) input.valueAsNumber = cycle;
    for (const [id, target] of targets) byId<HTMLButtonElement>(id).disabled = target() === undefined;
    const now = events.filter(({ from, to }) => from <= cycle && cycle <= to);
    byId("status").replaceChildren(
      ...(remark ? [html("span", {}, remark)] : []),
      ...now
        .toReversed()
        .map(({ kind, text }) => html("span", { class: kind }, html("b", {}, `${kind}: `), text)),
      ...(ending && cycle === last ? [html("span", {}, html("b", {}, "the run is over: "), ending)] : []),
    );
  };
}
