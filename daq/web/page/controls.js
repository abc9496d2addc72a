// From touches to commands, as tui/screens/controls.py from keys. Every rule is the service's.

import { newRequestId, sendCommand } from "./requests.js";

const STORAGE_KEY = "heelrig draft";
const REASON = "text"; // as a reply's field: the command lacks only its reason
const FOR_THE_PROMPT = ["confirm", "action", "back"];
const NO_ANSWER = "No answer came, so it may not be saved. Send it again: it will count only once.";
const MOVED_ON = "The test has moved on, and what you typed was not sent. Read the new instruction.";

export const openQueries = (state) =>
  state.results.flatMap((result) => result.queries).filter((query) => query.reason === null);

/** All that must survive a reload, so it is plain data. */
const newDraft = () => ({ place: null, entered: {}, dialogs: [], unanswered: null, gonePast: [] });

function storedDraft() {
  try {
    return { ...newDraft(), ...JSON.parse(localStorage.getItem(STORAGE_KEY)) };
  } catch {
    return newDraft();
  }
}

export class Controls {
  state = null;
  isLive = false;
  draft = storedDraft();
  refusal = "";
  refusedField = "";
  notice = "";
  isSending = false;
  isArmed = false; // the confirm waits for a steady reading
  cursor = null; // the field that the number pad types in: { name, replacing, letters }
  turns = 0; // how often the screen has become another
  #answeredId = null; // its prompt may still be on the screen for a moment
  #alarmsSeen = new Set();
  #deafUntil = 0;
  #stored = "";

  constructor(glanceS, redraw) {
    this.glanceMs = 1000 * glanceS;
    this.redraw = redraw;
  }

  get dialog() {
    return this.draft.dialogs.at(-1);
  }

  get isSettled() {
    return performance.now() >= this.#deafUntil;
  }

  get canSend() {
    const isOpen = this.state.prompt && this.state.prompt_id !== this.#answeredId;
    return Boolean(this.isLive && isOpen && this.isSettled && !this.isSending);
  }

  get unseenAlarms() {
    const isSeen = ({ name }) => this.#alarmsSeen.has(name) || this.state.acknowledged.includes(name);
    return this.state.alarms.filter((alarm) => alarm.urgent && !isSeen(alarm));
  }

  store() {
    const text = JSON.stringify(this.draft);
    try {
      if (text !== this.#stored) localStorage.setItem(STORAGE_KEY, (this.#stored = text));
    } catch {
      // A browser that stores nothing can still operate.
    }
  }

  follow(state, isLive) {
    const wasAlarmed = this.state !== null && this.unseenAlarms.length > 0;
    Object.assign(this, { state, isLive });
    const ringing = state.alarms.map((alarm) => alarm.name);
    this.#alarmsSeen = new Set(ringing.filter((name) => this.#alarmsSeen.has(name)));
    this.#turnTo(state);
    // A touch meant for the form must silence no alarm, and one meant for an alarm answer nothing.
    if (wasAlarmed !== this.unseenAlarms.length > 0) this.#allowAGlance();
    if (!isLive || this.unseenAlarms.length) this.isArmed = false;
    if (this.isArmed && !this.#waitsForASensor()) this.confirm();
    this.#askForReasons();
  }

  /** After a stall, or a correction elsewhere, the same is still asked and the typing is kept. */
  #turnTo({ recording, prompt, prompt_id: id, latest_answer: latest, offered }) {
    const draft = this.draft;
    const before = draft.place;
    const place = (draft.place = { recording, id, latest, prompt: JSON.stringify(prompt) });
    const isSame = (...keys) => before && keys.every((key) => before[key] === place[key]);
    if (isSame("recording", "id", "latest") || isSame("recording", "latest", "prompt")) return;
    const wasOurs = this.isSending || draft.unanswered || before?.id === this.#answeredId;
    const losesTyping = isSame("recording") && Object.values(draft.entered).some(Boolean);
    this.#clearMessages();
    this.notice = losesTyping && !wasOurs ? MOVED_ON : "";
    const isOutdated = (dialog) => dialog.forThePrompt || !prompt || !isSame("recording");
    if (draft.dialogs.some(isOutdated)) draft.dialogs = [];
    draft.entered = { ...offered };
    if (!this.dialog) this.#newScreen();
  }

  /** What would be sent. Empty leaves it to the field's sensor or default. */
  textOf(name) {
    const { hints, rehearsing } = this.state;
    return this.draft.entered[name] ?? (rehearsing ? "" : (hints[name] ?? ""));
  }

  enter(name, text) {
    this.draft.entered[name] = text;
    this.#clearMessages();
  }

  /** An action's button may lie under the key that hid it. */
  hidePad() {
    this.cursor = null;
    this.#allowAGlance();
  }

  confirm() {
    const { prompt, prompt_id } = this.state;
    const values = Object.fromEntries(prompt.fields.map(({ name }) => [name, this.textOf(name)]));
    this.send({ kind: "confirm", prompt_id, values });
  }

  open(dialog) {
    this.draft.dialogs.push(dialog);
    this.#clearMessages();
    this.#newScreen();
  }

  /** For the words that go with a command. */
  ask(title, question, command) {
    const forThePrompt = [...FOR_THE_PROMPT, "stop"].includes(command.kind);
    this.open({ kind: "words", title, question, command, text: "", forThePrompt });
  }

  explain({ text }) {
    const question = `${text} If both figures are right, say why. Cancel leaves the query open.`;
    this.ask("A query", question, { kind: "explain", query: text });
  }

  close({ all = false } = {}) {
    this.draft.dialogs.splice(all ? 0 : -1);
    this.#clearMessages();
    this.#newScreen();
  }

  putDownAlarms() {
    const alarms = this.unseenAlarms.map((alarm) => alarm.name);
    alarms.forEach((name) => this.#alarmsSeen.add(name));
    this.#allowAGlance();
    if (this.isLive) sendCommand({ kind: "acknowledge", alarms });
  }

  /** Nothing is sent again unasked: a sensor would then be read at a moment that nobody chose. */
  async send(command) {
    if (!this.canSend) return;
    const { unanswered } = this.draft;
    const text = JSON.stringify(command);
    const id = unanswered?.text === text ? unanswered.id : newRequestId();
    this.draft.unanswered = { text, id };
    this.#clearMessages();
    this.isSending = true;
    this.redraw();
    const reply = await sendCommand({ ...command, request_id: id });
    this.isSending = false;
    const hasMovedOn = "prompt_id" in command && command.prompt_id !== this.state.prompt_id;
    if (reply || hasMovedOn) this.draft.unanswered = null;
    if (reply) this.#replied(command, reply, hasMovedOn);
    else if (!hasMovedOn) this.refusal = NO_ANSWER;
    this.redraw();
  }

  #replied(command, { refusal, field, unsteady, doubts }, hasMovedOn) {
    if (unsteady && !hasMovedOn && !this.#timerIsRunning()) {
      this.draft.dialogs = [];
      Object.assign(this, { isArmed: true, cursor: null });
    } else if (field === REASON) {
      this.ask("For the record", refusal, command);
    } else if (refusal) {
      Object.assign(this, { refusal, refusedField: field ?? "" });
      if (field && !this.dialog) this.cursor = { name: field, replacing: true };
    } else if (doubts.length) {
      const forThePrompt = FOR_THE_PROMPT.includes(command.kind);
      if (!hasMovedOn) this.open({ kind: "doubts", command, doubts, forThePrompt });
    } else {
      if (FOR_THE_PROMPT.includes(command.kind)) this.#answeredId = command.prompt_id;
      this.draft.gonePast.push(...(command.overruled ?? []));
      this.close({ all: true });
      this.#askForReasons();
    }
  }

  #askForReasons() {
    if (this.dialog || this.isSending || !this.state.prompt) return;
    const { gonePast } = this.draft;
    const isOwed = (query) => query.explainable && gonePast.includes(query.text);
    const query = openQueries(this.state).find(isOwed);
    if (!query) return;
    this.draft.gonePast = gonePast.filter((text) => text !== query.text);
    this.explain(query);
  }

  #waitsForASensor() {
    const { prompt, gauges } = this.state;
    const isLeftToIt = ({ name, required }) => required && !this.textOf(name).trim();
    return prompt.fields.filter(isLeftToIt).some(({ name }) => gauges[name]?.reading === null);
  }

  #timerIsRunning() {
    const timer = this.state.prompt?.timer;
    return timer && !timer.skippable && timer.started_s + timer.seconds > this.state.time_s;
  }

  #clearMessages() {
    Object.assign(this, { refusal: "", refusedField: "", notice: "", isArmed: false });
  }

  #newScreen() {
    this.cursor = null;
    this.turns += 1;
    this.#allowAGlance();
  }

  #allowAGlance() {
    this.#deafUntil = performance.now() + this.glanceMs;
    setTimeout(this.redraw, this.glanceMs + 1);
  }
}
