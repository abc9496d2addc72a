// The prompt that is up: its plan, fields and actions. A screen is { sheet, bar, pad }.

import { openQueries } from "./controls.js";
import { formatValue, html } from "./dom.js";
import { freeboardView } from "./instruments.js";
import { padView } from "./pad.js";
import { planView } from "./plan.js";
import { sound } from "./siren.js";
import { adviceView, photosView, timerView, verdictsView } from "./story.js";
import { box, button } from "./touch.js";

const TICKED = "yes";
const WENT_WRONG = 1; // the slot of an action such as "She lost stability"

export function formScreen(controls, camera) {
  const { state, canSend, isArmed } = controls;
  const { prompt } = state;
  if (!prompt) return { sheet: verdictsView(state) };
  const taken = state.logbook.filter((line) => line.photo && line.seq > state.latest_answer);
  const wantsPhoto = prompt.photo && !taken.length && !camera.waiting.length;
  const takePhoto = controls.isSettled && (() => camera.take("camera"));
  const open = (kind) => controls.isSettled && (() => controls.open({ kind }));
  const toQueries = button("Some figures disagree. See which", open("queries"), ".wanted");
  const hasFreeboard = state.display.freeboard_margin_m !== null || state.freeboard_m !== null;
  const details = html("ul", prompt.details.map((text) => html("li", text)));
  const isToBeReadFirst = prompt.fields.some((field) => field.kind === "tick");
  return {
    sheet: [
      // Each part keeps its place, so that one that comes or goes takes no box's focus away.
      html("div", state.shown_result && verdictsView(onlyShown(state))),
      html("div", prompt.advice && prompt.advice.kind !== "go" && adviceView(prompt.advice)),
      html("div", prompt.timer && timerView(prompt.timer, state.time_s)),
      html("div", prompt.plan && planView(prompt.plan)),
      html("pre", prompt.sketch.join("\n")),
      html("div.options", wantsPhoto && button(`Photograph: ${prompt.photo}`, takePhoto, ".wanted")),
      isToBeReadFirst && details,
      prompt.fields.map((field) => fieldView(controls, field)),
      html("div", prompt.advice?.kind === "go" && adviceView(prompt.advice)),
      !isToBeReadFirst && details,
      html("div", photosView(taken)),
      html("div.options", openQueries(state).length && toQueries),
      html("div.options", prompt.actions.map((action) => actionButton(controls, action))),
      html("div", hasFreeboard && freeboardView(state)),
      html("p.quiet", [state.display.progress, prompt.clause].filter(Boolean).join(" · ")),
    ],
    pad: padFor(controls),
    bar: [
      button("Back", canSend && (() => goBack(controls))),
      button("Photo", takePhoto, wantsPhoto ? ".wanted" : ""),
      button("More", open("more")),
      isArmed
        ? button("Cancel the wait", () => (controls.isArmed = false), ".main")
        : button(prompt.confirm, canSend && (() => controls.confirm()), ".main"),
    ],
  };
}

function onlyShown(state) {
  const isShown = ({ test }) => test === state.shown_result.test;
  return { ...state, results: state.results.filter(isShown), verdicts: state.verdicts.filter(isShown) };
}

/** A step is asked about first: it may be hours of work. */
function goBack(controls) {
  const { back_undoes: undoes, prompt_id } = controls.state;
  if (undoes) controls.open({ kind: "back", forThePrompt: true });
  else controls.send({ kind: "back", prompt_id });
}

function actionButton(controls, { name, label, asks, slot }) {
  const command = { kind: "action", prompt_id: controls.state.prompt_id, action: name };
  const act = () => (asks ? controls.ask(label, asks, command) : controls.send(command));
  return button(label, controls.canSend && act, slot === WENT_WRONG ? ".danger" : "");
}

function fieldView(controls, field) {
  const { hints, rehearsing } = controls.state;
  const view = { tick: tickView, choice: choiceView }[field.kind] ?? entryView;
  const toCopy = rehearsing && hints[field.name];
  const element = html(
    "div.field",
    view(controls, field),
    toCopy && html("p.quiet", `On the simulated dock: ${toCopy}`),
  );
  element.classList.toggle("refused", controls.refusedField === field.name);
  element.classList.toggle("active", controls.cursor?.name === field.name);
  return element;
}

/** With a glance's pause, since the second touch of a double tap could tick it unread. */
function markButton(controls, label, role, isOn, run) {
  return button(label, controls.isSettled && run, ".mark", { role, "aria-checked": isOn });
}

function tickView(controls, { name, label, sounds_alarm: soundsAlarm }) {
  const isOn = controls.textOf(name) === TICKED;
  return html(
    "div.options",
    soundsAlarm && button("Play the alarm on this phone", () => sound("alarm")),
    markButton(controls, label, "checkbox", isOn, () => controls.enter(name, isOn ? "" : TICKED)),
  );
}

function choiceView(controls, field) {
  const chosen = controls.textOf(field.name) || field.default;
  const option = ({ value, label }) =>
    markButton(controls, label, "radio", value === chosen, () => controls.enter(field.name, value));
  return [html("p.label", field.label), html("div.options", field.choices.map(option))];
}

function entryView(controls, field) {
  const { name, label, unit } = field;
  const gauge = controls.state.gauges[name];
  const text = controls.textOf(name);
  const cursor = controls.cursor?.name === name ? controls.cursor : null;
  const isNumber = field.kind === "number";
  const tap = () => (controls.cursor = field.unmounted ? null : { name, replacing: isNumber });
  const input = box(
    { text, tap, type: (typed) => controls.enter(name, typed) },
    isNumber ? ".number" : "",
    {
      "aria-label": label,
      placeholder: placeholder(field, gauge),
      inputmode: isNumber && !cursor?.letters ? "none" : "text",
      ...(field.unmounted && { readonly: "" }),
    },
  );
  const looks = (gauge ? ".sensed" : "") + (isNumber && text && cursor?.replacing ? ".replacing" : "");
  return [
    html("p.label", label),
    html(`div.entry${looks}`, input, unit && html("b", unitBeside(text, unit))),
    gauge && gaugeLine(gauge, text),
  ];
}

/** None where another unit was typed, which would stand beside it. */
export const unitBeside = (text, unit) => (/[a-z]/i.test(text) ? "" : unit === "deg" ? "°" : unit);

function placeholder(field, gauge) {
  if (gauge) {
    const value = gauge.reading?.value ?? gauge.value;
    if (value === null) return "";
    return formatValue(value, field.unit).replace(field.unit === "deg" ? "°" : field.unit, "").trim();
  }
  if (field.default !== null) return `${field.default}, unless you type another`;
  return field.required ? "touch to type" : "may be left empty";
}

function gaugeLine({ reading, status }, typed) {
  if (typed.trim()) return html("p.caution", "Typed. Erase it to use the sensor.");
  return html(reading ? "p.steady" : "p.caution", `${reading ? "✓ " : ""}Sensor: ${status}`);
}

function padFor(controls) {
  const { cursor, state } = controls;
  const fields = state.prompt.fields;
  const field = fields.find(({ name }) => name === cursor?.name);
  if (field?.kind !== "number" || field.unmounted || cursor.letters) return null;
  const isToBeTyped = ({ name, kind, unmounted }) =>
    kind === "number" && !unmounted && !(name in state.gauges);
  const next = fields.slice(fields.indexOf(field) + 1).find(isToBeTyped);
  return padView(cursor, {
    text: controls.textOf(field.name),
    set: (text) => controls.enter(field.name, text),
    unit: field.unit,
    sided: field.towards !== null,
    signed: field.minimum === null || field.minimum < 0,
    done: () => (next ? (controls.cursor = { name: next.name, replacing: true }) : controls.hidePad()),
    doneLabel: next ? "Next" : "Done",
  });
}
