// The number pad. The phone's own keyboard would cover half the screen, and has small keys.

import { button } from "./touch.js";

const SIDES = { Port: "port", Starboard: "starboard" };
const OTHER_UNITS = { m: ["cm", "mm"], mm: ["cm"], ft: ["ft", "in"], in: ["ft", "in"] };
const LAST_WORD = /\s*[a-z]+\s*$/i;

/** `target` has the `text`, a way to `set` it, its `unit`, `sided`, `signed`, and `done`. */
export function padView(cursor, target) {
  const { text, set, unit, sided, signed, done, doneLabel } = target;
  const edit = (change) => () => {
    set(change(text));
    cursor.replacing = false;
  };
  const digit = (key) => button(key, edit((old) => withDigit(cursor.replacing ? "" : old, key, sided)));
  const ending = (label, word) =>
    button(label, edit((old) => `${old.replace(LAST_WORD, "")} ${word}`), ".word");
  const erase = edit((old) => (cursor.replacing ? "" : withoutLastKey(old)));
  const turnSign = edit((old) => (old.startsWith("-") ? old.slice(1) : `-${old}`));
  const letters = () => Object.assign(cursor, { letters: true, replacing: false, isShown: false });
  const endings = sided ? Object.entries(SIDES) : (OTHER_UNITS[unit] ?? []).map((u) => [u, u]);
  const extras = [
    signed && !sided && button("±", turnSign),
    ...endings.map((each) => ending(...each)),
    !sided && button("abc", letters, ".word"), // for any other unit, or a fraction of an inch
    button("Clear", edit(() => ""), ".word"),
  ].filter(Boolean);
  return [
    [..."123"].map(digit), extras[0],
    [..."456"].map(digit), extras[1],
    [..."789"].map(digit), extras[2] ?? button("", null),
    digit("."), digit("0"), button("⌫", erase, "", { "aria-label": "Erase" }),
    button(doneLabel, done, ".word"),
  ];
}

const withoutLastKey = (text) => text.replace(LAST_WORD.test(text) ? LAST_WORD : /.$/, "");

/** A side may be touched before the size or after it. A digit after a unit begins the next part. */
function withDigit(text, key, sided) {
  const word = text.match(LAST_WORD)?.[0] ?? "";
  const size = text.slice(0, text.length - word.length);
  return word && size && !sided ? `${text} ${key}` : size + key + word;
}
