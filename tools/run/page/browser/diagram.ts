/** The block diagram, with the cycle's values on its buses. */
import type { BusInfo, Frame, Run } from "../data.ts";
import { byId, html } from "./dom.ts";
import type { Panel } from "./moment.ts";
import { formatValue, LONGEST_VALUE } from "./values.ts";

/** A diagram that would be smaller than this, if it fitted, is scrolled instead. */
const LEAST_SCALE = 0.62;

function isIdle({ valid }: BusInfo, { values }: Frame): boolean {
  return valid.length > 0 && valid.every((signal) => values[signal] === 0);
}

export function diagramPanel({ diagrams, signals }: Run, refresh: () => void): Panel {
  const box = byId("diagram");
  let [diagram] = diagrams;
  let chosen: number | undefined;

  const tabs = diagrams.map(({ name }, i) =>
    Object.assign(html("button", {}, name), { onclick: () => open(i) }),
  );
  const open = (index: number): void => {
    diagram = diagrams[index];
    chosen = undefined;
    box.replaceChildren(new DOMParser().parseFromString(diagram.svg, "image/svg+xml").documentElement);
    setFit(box.clientWidth >= LEAST_SCALE * Number(box.firstElementChild?.getAttribute("width")));
    for (const [i, tab] of tabs.entries()) tab.ariaPressed = `${i === index}`;
    refresh();
  };
  const fit = html("button", {}, "fit to width");
  const setFit = (on?: boolean): void => {
    fit.ariaPressed = `${box.classList.toggle("fit", on)}`;
  };
  fit.onclick = () => setFit();
  box.onclick = ({ target }) => {
    const wire = (target as Element).closest<SVGElement>(".wire");
    chosen = wire ? Number(wire.dataset.wire) : undefined;
    refresh();
  };
  byId("scopes").append(...(tabs.length > 1 ? tabs : []), fit);
  open(0);

  const written = (signal: number, { values }: Frame): string => formatValue(signals[signal], values[signal]);
  const headline = (bus: BusInfo, frame: Frame): string => {
    if (isIdle(bus, frame)) return "not valid";
    const text = bus.shown.map((signal) => written(signal, frame)).join("");
    return bus.prefix + (text.length > LONGEST_VALUE ? `…${text.slice(1 - LONGEST_VALUE)}` : text);
  };

  return ({ frame, before }) => {
    const buses = diagram.wires.flatMap((wire) => wire.buses);
    for (const slot of box.querySelectorAll<SVGElement>(".value")) {
      const bus = buses[Number(slot.dataset.bus)];
      slot.textContent = headline(bus, frame);
      slot.classList.toggle("changed", slot.textContent !== headline(bus, before));
    }
    for (const [i, element] of box.querySelectorAll(".wire").entries()) {
      element.classList.toggle(
        "idle",
        diagram.wires[i].buses.every((bus) => isIdle(bus, frame)),
      );
      element.classList.toggle("chosen", i === chosen);
    }
    const wire = diagram.wires[chosen ?? -1];
    const fields = (wire?.buses.flatMap((bus) => bus.signals) ?? []).map((signal) => {
      const changed = frame.values[signal] !== before.values[signal];
      return html(
        "span",
        { class: changed ? "changed" : undefined },
        `${signals[signal].name}=${written(signal, frame)}`,
      );
    });
    byId("fields").replaceChildren(...(wire ? [html("h2", {}, wire.name)] : []), ...fields);
  };
}
