/** The script of the page that `run --html` writes. This folder runs in the browser, and imports nothing of Node's. */
import type { Execution, Run } from "../data.ts";
import { chartPanel } from "./chart.ts";
import { controls } from "./controls.ts";
import { diagramPanel } from "./diagram.ts";
import { byId } from "./dom.ts";
import { frameReader, unpack } from "./frames.ts";
import { sourcePanel } from "./source.ts";
import { statePanels } from "./state.ts";

/** Browsers limit how often a page may change its address. */
const ADDRESS_DELAY_MILLISECONDS = 200;

function start(run: Run): void {
  const frameAt = frameReader(run);
  let cycle = run.first;
  let picked: Execution | undefined;
  let timer: number | undefined;

  const draw = async (): Promise<void> => {
    const wanted = cycle;
    const [frame, before] = await Promise.all([frameAt(wanted), frameAt(Math.max(run.first, wanted - 1))]);
    if (wanted !== cycle) return;
    for (const panel of panels) panel({ cycle, frame, before, picked });
    document.body.dataset.cycle = `${cycle}`;
  };
  const refresh = (): void => {
    draw().catch(fail);
  };
  const go = (wanted: number, remark?: string): void => {
    cycle = Math.min(run.last, Math.max(run.first, Math.round(wanted)));
    showControls(remark);
    refresh();
    clearTimeout(timer);
    timer = window.setTimeout(
      () => history.replaceState(null, "", `#cycle=${cycle}`),
      ADDRESS_DELAY_MILLISECONDS,
    );
  };
  const pick = (execution: Execution | undefined): void => {
    picked = execution;
    refresh();
  };
  const followLink = (): void => {
    const named = Number(/^#(?:cycle=)?(\d+)$/.exec(location.hash)?.[1] ?? cycle);
    go(named, named < run.first || named > run.last ? `Cycle ${named} is not on this page.` : undefined);
  };

  const showControls = controls(run, () => cycle, go);
  const panels = [
    sourcePanel(run),
    chartPanel(run, pick, go),
    ...statePanels(run),
    diagramPanel(run, refresh),
  ];
  addEventListener("hashchange", followLink);
  addEventListener("resize", refresh);
  // A panel that was folded had no size to draw to.
  document.addEventListener("toggle", refresh, true);
  followLink();
}

function fail(error: unknown): void {
  byId("status").textContent = `This page is damaged, or the browser is too old for it: ${error}`;
}

unpack<Run>("run").then(start).catch(fail);
