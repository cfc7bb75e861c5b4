/** The block diagram, with the cycle's values on its buses. */
import type { BusInfo, Frame, Headline, Run } from "../data.ts";
import { byId, html } from "./dom.ts";
import type { Panel } from "./moment.ts";
import { formatValue, LONGEST_VALUE, NOT_VALID } from "./values.ts";

/** A diagram shrinks to fit the page, but no further than this. */
const LEAST_SCALE = 0.62;

function validHeadline({ headlines }: BusInfo, { values }: Frame): Headline | undefined {
  return headlines.find(({ valid }) => valid === undefined || values[valid] !== 0);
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
    const drawing = new DOMParser().parseFromString(diagram.svg, "image/svg+xml").documentElement;
    drawing.style.minWidth = `${LEAST_SCALE * Number(drawing.getAttribute("width"))}px`;
    box.replaceChildren(drawing);
    for (const [i, tab] of tabs.entries()) tab.ariaPressed = `${i === index}`;
    refresh();
  };
  const zoom = html("button", {}, "full size");
  zoom.onclick = () => {
    zoom.ariaPressed = `${box.classList.toggle("full")}`;
  };
  box.onclick = ({ target }) => {
    const wire = (target as Element).closest<SVGElement>(".wire");
    chosen = wire ? Number(wire.dataset.wire) : undefined;
    refresh();
  };
  byId("scopes").append(...(tabs.length > 1 ? tabs : []), zoom);
  open(0);

  const written = (signal: number, { values }: Frame): string => formatValue(signals[signal], values[signal]);
  const headline = (bus: BusInfo, frame: Frame): string => {
    const lane = validHeadline(bus, frame);
    if (!lane) return NOT_VALID;
    const text = lane.shown.map((signal) => written(signal, frame)).join("");
    return lane.prefix + (text.length > LONGEST_VALUE ? `…${text.slice(1 - LONGEST_VALUE)}` : text);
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
        diagram.wires[i].buses.every((bus) => !validHeadline(bus, frame)),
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
