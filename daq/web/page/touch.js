// Buttons and boxes. `show` keeps old elements, so what each one does is looked up by its number.

import { html } from "./dom.js";

let handlers = [];

/** Call it before each drawing. */
export function forgetHandlers() {
  handlers = [];
}

function handled(element, handler) {
  element.dataset.handler = handlers.push(handler) - 1;
  return element;
}

/** It is disabled where `run` is falsy. `look` is any classes, such as ".main". */
export function button(label, run, look = "", attributes = {}) {
  const element = html(`button${look}`, label);
  element.disabled = !run;
  return handled(withAttributes(element, attributes), { tap: run });
}

/** `type` is given all the text after each key of the phone's own keyboard. */
export function box({ text, tap, type }, look, attributes) {
  const plain = { autocomplete: "off", enterkeyhint: "done", ...attributes };
  return handled(withAttributes(html(`input${look}`), plain), { text, tap, type });
}

function withAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

/** Call it after each drawing: a box's text is no attribute, so `show` leaves it. */
export function fillBoxes() {
  for (const input of document.querySelectorAll("input[data-handler]")) {
    const { text } = handlers[input.dataset.handler];
    if (input.value !== text) input.value = text;
  }
}

export function listen(redraw) {
  const on = (name, act) =>
    document.addEventListener(name, (event) => {
      const handler = handlers[event.target.closest("[data-handler]")?.dataset.handler];
      if (handler) act(handler, event);
      redraw();
    });
  on("click", ({ tap }) => tap && tap());
  on("input", ({ type }, event) => type(event.target.value));
  document.addEventListener("keyup", ({ key, target }) => key === "Enter" && target.blur());
}
