// Making and updating elements. Text only ever becomes text nodes, so none is read as markup.

import { DECIMALS, FINE_UNITS } from "./units.js"; // the service writes it

const SVG = "http://www.w3.org/2000/svg";

function filled(element, children) {
  element.append(...children.flat(Infinity).filter(Boolean));
  return element;
}

/** `name` is a tag with any classes, such as "p.quiet". Children that are falsy are left out. */
export function html(name, ...children) {
  const [tag, ...classes] = name.split(".");
  const element = document.createElement(tag);
  element.className = classes.join(" ");
  return filled(element, children);
}

export function svg(tag, attributes, ...children) {
  const element = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return filled(element, children);
}

/** Changes only what differs, so that a finger's tap, a selection and an open list all survive. */
export function show(id, ...children) {
  patchChildren(document.getElementById(id), html("div", children));
}

function patchChildren(shown, wanted) {
  const nodes = [...wanted.childNodes];
  nodes.forEach((node, index) => {
    const old = shown.childNodes[index];
    if (!old) shown.append(node);
    else if (old.nodeName !== node.nodeName) old.replaceWith(node);
    else if (!old.isEqualNode(node)) patch(old, node);
  });
  while (shown.childNodes.length > nodes.length) shown.lastChild.remove();
}

function patch(shown, wanted) {
  if (shown.nodeType === Node.TEXT_NODE) {
    shown.data = wanted.data;
    return;
  }
  for (const name of shown.getAttributeNames()) {
    if (name !== "open" && !wanted.hasAttribute(name)) shown.removeAttribute(name);
  }
  for (const { name, value } of wanted.attributes) shown.setAttribute(name, value);
  patchChildren(shown, wanted);
}

/** As protocols/units.py writes it. */
export function formatValue(value, unit) {
  if (value === null) return "–";
  const isFine = unit in FINE_UNITS && value % 1 && Math.abs(value) < FINE_UNITS[unit];
  const decimals = isFine ? 2 : DECIMALS[unit];
  const digits =
    decimals === undefined ? String(Number(value.toPrecision(5))) : value.toFixed(decimals);
  const number = Number(digits) === 0 ? digits.replace("-", "") : digits;
  return unit === "deg" ? `${number}°` : `${number} ${unit}`.trim();
}

/** So that no line ends between a number and its unit. */
export function withFiguresWhole(text) {
  const parts = text.split(/(\d[\d.]* (?:[cm]?m|kg|ft|in|lb)\b)/);
  return parts.map((part, index) => (index % 2 ? html("span.whole", part) : part));
}

export function formatAge(seconds) {
  return seconds < 60 ? `${Math.floor(seconds)} s` : `${Math.floor(seconds / 60)} min`;
}

export function formatClock(seconds) {
  const sixtieths = (count) => String(Math.floor(count % 60)).padStart(2, "0");
  const hours = Math.floor(seconds / 3600);
  const minutes = hours ? `${hours}:${sixtieths(seconds / 60)}` : Math.floor(seconds / 60);
  return `${minutes}:${sixtieths(seconds)}`;
}
