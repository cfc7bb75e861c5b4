/** Making elements. Text only ever goes in as text, so nothing in a program can become markup. */

type Attributes = Readonly<Record<string, string | number | undefined>>;
type Child = Node | string;

function filled<E extends Element>(element: E, attributes: Attributes, children: readonly Child[]): E {
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(name, `${value}`);
  element.append(...children);
  return element;
}

export function html(tag: string, attributes: Attributes = {}, ...children: Child[]): HTMLElement {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function byId<E extends HTMLElement = HTMLElement>(id: string): E {
  return document.getElementById(id) as E;
}

/** Scrolls a box no further than it takes to show a stretch of it, or the start of that if it does not fit. */
export function reveal(box: HTMLElement, top: number, bottom: number): void {
  box.scrollTop = Math.min(top, Math.max(box.scrollTop, bottom - box.clientHeight));
}
