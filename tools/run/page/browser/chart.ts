/** The instruction-by-cycle chart around the current cycle, with an arrow for each dependence. */
import type { Execution, Run } from "../data.ts";
import { byId, svg } from "./dom.ts";
import { during, firstCycle, type Panel, stageColour } from "./moment.ts";

/** The height of a row, and the widths of a cell and a character, in pixels. */
const [ROW, CELL, CHARACTER] = [18, 30, 7.3];
/** How far across the chart the current cycle is. */
const CURSOR_POSITION = 0.65;

/** The cycles of each stage of an execution, both ends included. */
function spans({ stages, last }: Execution): { stage: number; from: number; to: number }[] {
  return stages.map(([stage, from], i) => ({ stage, from, to: (stages[i + 1]?.[1] ?? last + 1) - 1 }));
}

function arrow(
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  strong: boolean,
  register: string,
): SVGElement {
  const degrees = (Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI;
  return svg(
    "g",
    { class: strong ? "dependence strong" : "dependence", "data-register": register },
    svg("circle", { cx: x1, cy: y1, r: 1.5 }),
    svg("line", { x1, y1, x2, y2 }),
    svg("path", { d: "M0 0l-6 -2.2v4.4z", transform: `translate(${x2} ${y2}) rotate(${degrees})` }),
  );
}

function describe(run: Run, execution: Execution): string {
  const { address, instruction } = run.lines[execution.line];
  const reads = execution.producers.map(([index, register]) => {
    const producer = run.executions[index];
    return `${register} from ${run.lines[producer.line].instruction} (fetched in ${firstCycle(producer)})`;
  });
  const life = `cycles ${firstCycle(execution)} to ${execution.last}, ${execution.outcome}`;
  return [`${address} ${instruction}: ${life}`, ...reads].join("; ");
}

export function chartPanel(
  run: Run,
  pick: (execution: Execution | undefined) => void,
  go: (cycle: number) => void,
): Panel {
  const box = byId("chart");
  const longest = run.lines.reduce((most, { instruction }) => Math.max(most, instruction.length), 0);
  const firstExecuting = run.stages.findIndex(({ executes }) => executes);
  /** The spans in which an instruction executes. For one that skips execution, those of its next stage, or else of its last. */
  const executing = (execution: Execution): ReturnType<typeof spans> => {
    const all = spans(execution);
    const own = all.filter(({ stage }) => run.stages[stage].executes);
    const instead =
      all.find(({ stage }) => stage > firstExecuting) ?? (execution.outcome === "retired" && all.at(-1));
    return own.length === 0 && instead ? [{ ...instead, to: instead.from }] : own;
  };
  /** The cycle and width for which the chart was last scrolled. The user's own scrolling stands until either changes. */
  let scrolledFor = "";

  return ({ cycle, picked }) => {
    const width = box.clientWidth;
    const characters = Math.min(longest, Math.floor((0.42 * width) / CHARACTER));
    const left = Math.ceil(characters * CHARACTER) + 12;
    const columns = Math.max(1, Math.floor((width - left) / CELL));
    const from = Math.max(run.first, cycle - Math.floor(columns * CURSOR_POSITION));
    const to = from + columns - 1;
    const x = (at: number): number => left + (at - from) * CELL;
    const shown = during(run, from, to);
    const rowOf = new Map(shown.map((execution, i) => [execution, i * ROW]));
    const height = Math.max(shown.length * ROW, box.clientHeight - ROW);

    const drawRow = (execution: Execution, y: number): SVGElement => {
      const { instruction } = run.lines[execution.line];
      const flushed = execution.outcome === "flushed";
      const text = instruction.length > characters ? `${instruction.slice(0, characters - 1)}…` : instruction;
      const row = svg(
        "g",
        { class: "execution", transform: `translate(0 ${y})` },
        svg("rect", {
          width,
          height: ROW,
          fill: "transparent",
          class: execution === picked ? "picked" : undefined,
        }),
        svg("text", { x: 6, y: 13, class: flushed ? "gone" : undefined }, text),
      );
      for (const span of spans(execution)) {
        const [start, end] = [Math.max(from, span.from), Math.min(to, span.to)];
        if (start > end) continue;
        const fill = flushed ? "#e2e5e9" : stageColour(run, span.stage);
        const bar = (cells: number, opacity: number): SVGElement =>
          svg("rect", { x: x(start), y: 1, width: cells * CELL - 1, height: ROW - 1, fill, opacity });
        if (start < span.to) row.append(bar(end - start + 1, 0.5));
        if (start === span.from || start === span.to) row.append(bar(1, start === span.from ? 1 : 0.5));
        row.append(
          svg("text", { class: "cell", x: x(start) + CELL / 2, y: 13 }, run.stages[span.stage].name),
        );
        // One element places all the dots, since a wide core has thousands.
        const dots = Array.from({ length: end - start }, (_, i) => x(start + i + 1) + CELL / 2);
        if (dots.length > 0)
          row.append(svg("text", { class: "cell", x: dots.join(" "), y: 13 }, "·".repeat(dots.length)));
      }
      if (flushed && execution.last < to)
        row.append(svg("text", { class: "cell gone", x: x(execution.last + 1) + CELL / 2, y: 13 }, "×"));
      row.addEventListener("click", () => pick(execution === picked ? undefined : execution));
      return row;
    };

    const drawDependences = (consumer: Execution, y: number): SVGElement[] =>
      consumer.producers.flatMap(([index, register]) => {
        const producer = run.executions[index];
        const [start, executes] = [executing(producer).at(-1)?.to, executing(consumer)[0]?.from];
        const top = rowOf.get(producer);
        if (start === undefined || executes === undefined || top === undefined) return [];
        // A store or a system call may take an operand later than it executes.
        const end = Math.min(consumer.last, Math.max(executes, start + 1));
        if (start < from || end < start || end > to) return [];
        const strong = picked ? picked === consumer || picked === producer : end === cycle;
        // Only the hazards now in the core get arrows, since more would hide the stages.
        const isHazard = firstCycle(consumer) <= Math.min(cycle, producer.last) && cycle <= consumer.last;
        if (!strong && !isHazard) return [];
        return [arrow(x(start) + CELL - 4, top + ROW - 4, x(end) + 3, y + 5, strong, register)];
      });

    const numbers = Array.from({ length: Math.min(to, run.last) - from + 1 }, (_, i) => {
      // Long numbers do not fit a column, so only their last digits are given.
      const digits = from + i < 10_000 ? `${from + i}` : `…${`${from + i}`.slice(-3)}`;
      const weight = from + i === cycle ? "bold" : undefined;
      const number = svg(
        "text",
        { class: "cell", x: x(from + i) + CELL / 2, y: 13, "font-weight": weight },
        digits,
      );
      number.addEventListener("click", () => go(from + i));
      return number;
    });
    const { scrollTop } = box;
    box.replaceChildren(
      svg("svg", { class: "cycles", width, height: ROW }, ...numbers),
      svg(
        "svg",
        { width, height },
        ...[...rowOf].map(([execution, y]) => drawRow(execution, y)),
        svg("rect", { class: "future", x: x(cycle + 1), width, height, "pointer-events": "none" }),
        svg("rect", { class: "now", x: x(cycle) - 0.5, y: 0.5, width: CELL, height: height - 1 }),
        ...[...rowOf].flatMap(([execution, y]) => drawDependences(execution, y)),
      ),
    );
    byId("chosen").textContent = picked ? describe(run, picked) : "";

    // What is in the core goes in the middle, or if it does not fit, its oldest instructions at the top.
    const live = during(run, cycle).map((execution) => rowOf.get(execution) ?? 0);
    const [top = height, bottom = height] = [live[0], live.at(-1)];
    const centred = Math.min(top - ROW, (top + bottom - box.clientHeight) / 2 + ROW);
    box.scrollTop = scrolledFor === `${cycle} ${width}` ? scrollTop : centred;
    scrolledFor = `${cycle} ${width}`;
  };
}
