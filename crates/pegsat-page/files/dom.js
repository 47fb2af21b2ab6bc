// Writing to the page. Names come from users, so they only ever go into text and attributes.

import { element } from "./board.js";

/** @type {WeakMap<Element, string>} */
const written = new WeakMap();

/** @type {(id: string) => HTMLInputElement} */
export const control = (id) => /** @type {HTMLInputElement} */ (element(id));

/** @type {(id: string, words: string) => void} Writes only what is new, as a screen reader reads a status again whenever it is written. */
export function write(id, words) {
  if (element(id).textContent !== words) {
    element(id).textContent = words;
  }
}

/** @type {(id: string, svg: string) => boolean} The same for SVG of the page's or the solver's own making. Says whether it is new. */
export function draw(id, svg) {
  const isNew = written.get(element(id)) !== svg;
  if (isNew) {
    written.set(element(id), svg);
    element(id).innerHTML = svg;
  }
  return isNew;
}

/** @type {(shown: Record<string, unknown>) => void} Shows or hides some elements, by their ids. */
export function reveal(shown) {
  for (const [id, isShown] of Object.entries(shown)) {
    element(id).hidden = !isShown;
  }
}

/** @type {(enabled: Record<string, unknown>) => void} A button that is off keeps the focus, which a disabled one would lose. */
export function enable(enabled) {
  for (const [id, isOn] of Object.entries(enabled)) {
    element(id).setAttribute("aria-disabled", String(!isOn));
  }
}

/** @typedef {{words: string, act: () => unknown, look?: string, isCurrent?: boolean, picture?: string}} Entry */

/** @type {WeakMap<Element, () => unknown>} What each button of a list does. */
export const deeds = new WeakMap();

/** @type {(id: string, entries: Entry[]) => void} Fills a list with buttons. Those that stay keep their elements, and so the focus. */
export function list(id, entries) {
  const items = element(id).children;
  while (items.length > entries.length) {
    items[items.length - 1].remove();
  }
  entries.forEach(({ words, act, look = "", isCurrent, picture = "" }, index) => {
    const item = items[index] ?? element(id).appendChild(document.createElement("li"));
    const button = item.firstElementChild ?? item.appendChild(document.createElement("button"));
    if (written.get(button) !== picture + words) {
      written.set(button, picture + words);
      button.innerHTML = picture;
      button.append(words);
    }
    button.className = look;
    button.setAttribute("aria-current", isCurrent ? "step" : "false");
    deeds.set(button, act);
  });
}
