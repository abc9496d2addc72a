// What takes the form's place for a moment: the More menu and all below it, questions and doubts.

import { openQueries } from "./controls.js";
import { html } from "./dom.js";
import { unitBeside } from "./form.js";
import { sensorsView, traceView } from "./instruments.js";
import { padView } from "./pad.js";
import { plotView } from "./plot.js";
import { sound } from "./siren.js";
import { logbookView, photosView, verdictsView } from "./story.js";
import { box, button } from "./touch.js";

const NO_REASON_WILL_DO = "No reason can make both figures true. Correct one, or amend the boat.";

export function dialogScreen(controls, camera) {
  const { dialog } = controls;
  return SCREENS[dialog.kind](controls, dialog, camera);
}

const cancel = (controls, label, look) =>
  button(label, controls.isSettled && (() => controls.close()), look);

function reading(controls, title, ...parts) {
  const toTest = controls.isSettled && (() => controls.close({ all: true }));
  const isNested = controls.draft.dialogs.length > 1;
  return {
    sheet: [html("h3", title), parts],
    bar: [isNested && cancel(controls, "Back"), button("To the test", toTest, ".main")],
  };
}

/** An option is a label and what it does. */
function menu(controls, title, lead, options) {
  const view = ([label, run]) => button(label, controls.isSettled && run);
  const buttons = options.filter(Boolean).map(view);
  return reading(controls, title, html("p", lead), html("div.options", buttons));
}

const opening = (controls, kind, more) => () => controls.open({ kind, ...more });
const sending = (controls, command) => controls.canSend && (() => controls.send(command));
const newestFirst = (items) => [...items].sort((a, b) => b.seq - a.seq);

function figureOptions(controls, figures, command, verb = "") {
  const option = (figure) => [
    `${verb}${figure.label}: ${figure.text}`,
    opening(controls, "figure", { figure, command, text: "" }),
  ];
  return figures.map(option);
}

function more(controls) {
  const whyStop = "Why does the test stop here? It is scored on the steps so far.";
  const note = () => controls.ask("Add a note", "What should the record say?", { kind: "note" });
  return menu(controls, "More", "", [
    ["Correct or void a step", opening(controls, "steps")],
    ["Add a note", note],
    ["Add a photograph to any step", opening(controls, "photoSteps")],
    openQueries(controls.state).length && ["Answer a query", opening(controls, "queries")],
    ["The test so far", opening(controls, "soFar")],
    ["Help with this screen", opening(controls, "help", { forThePrompt: true })],
    ["Amend the boat", opening(controls, "boat")],
    ["Stop this test early", () => controls.ask("Stop this test early", whyStop, { kind: "stop" })],
    ["Try the alarm", () => sound("alarm")],
  ]);
}

function steps(controls) {
  const option = ({ seq, summary }) => [summary, opening(controls, "step", { seq })];
  const options = newestFirst(controls.state.correctable).map(option);
  const lead = options.length ? "Newest first." : "There is no step to correct or void yet.";
  return menu(controls, "Which step?", lead, options);
}

function step(controls, { seq }) {
  const answer = controls.state.correctable.find((each) => each.seq === seq);
  if (!answer) return menu(controls, "Correct which figure?", "That step is void by now.", []);
  const why = `${answer.summary}. Why is it void?`;
  return menu(controls, "Correct which figure?", answer.summary, [
    ...figureOptions(controls, answer.figures, { kind: "correct", seq }),
    answer.can_void && ["Void all of it", () => controls.ask("Void a step", why, { kind: "void", seq })],
  ]);
}

function back(controls) {
  const { back_undoes: undoes, correctable, prompt_id } = controls.state;
  const [{ seq, figures } = { figures: [] }] = newestFirst(correctable);
  return menu(controls, "Back to the last step", undoes, [
    ["Take it back, and measure it again", sending(controls, { kind: "back", prompt_id })],
    ...figureOptions(controls, figures, { kind: "correct", seq }, "Correct · "),
  ]);
}

function boat(controls) {
  const lead = "The boat file is changed too, and the record keeps the old figure.";
  return menu(controls, "Amend the boat", lead, [
    ["Take in the boat file as it is now", sending(controls, { kind: "amend" })],
    ...figureOptions(controls, controls.state.boat_figures, { kind: "amend" }),
  ]);
}

function queries(controls) {
  const explain = (query) => controls.isSettled && (() => controls.explain(query));
  const view = (query) =>
    html(
      "div.options",
      html("p.doubt", query.text),
      query.explainable && button("Both are right: say why", explain(query)),
      !query.explainable && html("p", NO_REASON_WILL_DO),
    );
  const correct = button("Correct or void a step", controls.isSettled && opening(controls, "steps"));
  return reading(controls, "Figures that disagree", openQueries(controls.state).map(view), correct);
}

function photoSteps(controls) {
  const stands = (line) => ["setup", "step"].includes(line.kind) && line.void_reason === null;
  const option = ({ seq, text }) => [text, opening(controls, "photo", { seq, text })];
  const inHand = { text: controls.state.prompt.title, forThePrompt: true };
  return menu(controls, "A photograph of which step?", "", [
    ["The one in hand", opening(controls, "photo", inHand)],
    ...newestFirst(controls.state.logbook.filter(stands)).map(option),
  ]);
}

function photo(controls, { seq, text }, camera) {
  return menu(controls, "Add a photograph", text, [
    ["Take it now", () => camera.take("camera", seq)],
    ["Choose one that was taken", () => camera.take("gallery", seq)],
  ]);
}

function soFar(controls) {
  const { state } = controls;
  const plot = state.display.plot && plotView("The test", state.display.plot, 240);
  const parts = [plot, traceView(state), verdictsView(state), sensorsView(state)];
  const sections = parts.map((part) => html("section", part));
  const logbook = html("section", logbookView(state));
  logbook.id = "logbook";
  return reading(controls, state.boat, sections, html("section", photosView(state.logbook)), logbook);
}

function help(controls) {
  const { title, help: paragraphs, details, clause } = controls.state.prompt;
  const rule = clause && `This screen follows clause ${clause}.`;
  const all = [...(paragraphs.length ? paragraphs : details), rule];
  return reading(controls, `Help: ${title}`, all.map((text) => html("p", text)));
}

function question(controls, dialog, asked, entry, command) {
  const save = dialog.text.trim() && sending(controls, command);
  return {
    sheet: [html("h3", dialog.title), html("div.field.active", html("p.label", asked), entry)],
    bar: [cancel(controls, "Cancel"), button("Save", save, ".main")],
  };
}

function words(controls, dialog) {
  const attributes = { "aria-label": dialog.title, placeholder: "a few words for the record" };
  const input = box({ text: dialog.text, type: (text) => (dialog.text = text) }, "", attributes);
  const command = { ...dialog.command, text: dialog.text.trim() };
  return question(controls, dialog, dialog.question, input, command);
}

function figure(controls, dialog) {
  const { name, label, kind, unit, sided, text: now } = dialog.figure;
  const { text } = dialog;
  const cursor = (controls.cursor ??= { name });
  const hasPad = kind === "number" && !cursor.letters;
  const set = (typed) => (dialog.text = typed);
  const attributes = { "aria-label": label, inputmode: hasPad ? "none" : "text" };
  const input = box({ text, type: set }, kind === "number" ? ".number" : "", attributes);
  const entry = html("div.entry", input, unit && html("b", unitBeside(text, unit)));
  const command = { ...dialog.command, values: { [name]: text.trim() } };
  const done = text.trim() && sending(controls, command);
  return {
    ...question(controls, dialog, `${label} is ${now}. What should it be?`, entry, command),
    pad: hasPad && padView(cursor, { text, set, unit, sided, signed: true, done, doneLabel: "OK" }),
  };
}

/** Going back lies where the confirm lay, so that habit cannot overrule a doubt. */
function doubts(controls, { command, doubts: texts }) {
  const amends = command.kind === "amend";
  const overrule = sending(controls, { ...command, overruled: texts });
  return {
    sheet: [
      html("h3", amends ? "The boat would change" : "Check before you go on"),
      texts.map((text) => html("p.doubt", text)),
      button(amends ? "Amend her" : "It is right: go on, and record that", overrule),
    ],
    bar: [cancel(controls, "Go back and check", ".main")],
  };
}

const SCREENS = {
  more, steps, step, back, boat, queries, photoSteps, photo, soFar, help, words, figure, doubts,
};
