// The operator's page: pairs this phone, and puts each state into the parts of operate.html.

import { Camera } from "./camera.js";
import { Controls } from "./controls.js";
import { dialogScreen } from "./dialogs.js";
import { formatAge, html, show, withFiguresWhole } from "./dom.js";
import { follow, withoutLiveValues } from "./feed.js";
import { formScreen } from "./form.js";
import { heelStripView } from "./instruments.js";
import { askStanding, pair } from "./requests.js";
import { allowOnTouch, canSound, canVibrate, isKeptAwake, sound } from "./siren.js";
import { button, fillBoxes, forgetHandlers, listen } from "./touch.js";

const CALL_MS = 1000;
const RING_MS = 1200;
const DOORS = {
  unknown: ["Connecting to the rig…", "This phone must be on the same network as the computer."],
  free: [
    "Run the test from this phone?",
    "The code pairs one phone, once. Turn the volume up, and the screen's auto-lock off.",
  ],
  taken: [
    "Another phone has used this code",
    "To use this one, press F9 and then R at the terminal, and scan the new code.",
  ],
  revoked: [
    "This phone no longer operates",
    "It was revoked, or the test was started again. No alarm will sound here. " +
      "Press F9 at the terminal, and scan the new code.",
  ],
};

let standing = "unknown";
let doorRefusal = "";
let controls = null; // once this phone is paired
let camera = null;
let oldForS = 0;
let stopFollowing = () => {};
let shownTurn = null;

function draw() {
  forgetHandlers();
  const isAtWork = standing === "paired" && controls.state !== null;
  document.getElementById("desk").hidden = !isAtWork;
  show("door", !isAtWork && doorView());
  // Grey until the drawing is done, so that a fault in it cannot leave old figures looking live.
  document.body.classList.toggle("old", isAtWork);
  if (isAtWork) drawDesk(controls.state);
}

function doorView() {
  const [title, words] = DOORS[standing] ?? DOORS.unknown;
  const accept = () => pair().then(heard);
  const pairing = standing === "free" && button("Operate from this phone", accept, ".main");
  return [html("h1", title), html("p", words), pairing, html("p.bad", doorRefusal)];
}

function drawDesk(state) {
  const alarms = controls.unseenAlarms;
  const { sheet, pad, bar } = (controls.dialog ? dialogScreen : formScreen)(controls, camera);
  document.title = `${state.boat} · heelrig`;
  show("heel", heelStripView(state, controls.isLive));
  show("old", !controls.isLive && oldWords(state));
  show("alarm", alarms.length && alarmView(alarms));
  show("cautions", cautionsView(state, alarms));
  show("instruction", instructionView(state));
  show("sheet", sheet);
  show("message", messageView(state));
  show("pad", pad);
  show("bar", bar);
  fillBoxes();
  const isTyping = pad || document.activeElement.matches("#sheet input");
  const { isLive, dialog } = controls;
  const looks = { old: !isLive, alarmed: alarms.length, typing: isTyping, asking: dialog };
  for (const [name, isOn] of Object.entries(looks)) document.body.classList.toggle(name, Boolean(isOn));
  bringIntoView();
  controls.store();
}

function oldWords({ prompt }) {
  if (!prompt) return "The recording is finished, and the rig has closed.";
  const meaning = "No alarm will sound, and nothing can be confirmed.";
  return `OLD DATA, from ${formatAge(oldForS)} ago. ${meaning} Trying again…`;
}

function alarmView(alarms) {
  const texts = html("div", alarms.map((alarm) => html("p", alarm.text)));
  const putDown = controls.isSettled && (() => controls.putDownAlarms());
  return [html("h1", "ALARM"), texts, button("Acknowledge", putDown)];
}

function cautionsView({ alarms, prompt }, unseen) {
  const standingAlarms = alarms.filter((alarm) => !unseen.includes(alarm));
  const limits = [
    !isKeptAwake() && "The screen may sleep, and then no alarm sounds.",
    !canVibrate() && "This phone cannot vibrate.",
  ];
  return [
    standingAlarms.filter((each) => each.urgent).map(({ text }) => html("p.ringing", `ALARM: ${text}`)),
    prompt && !canSound() && html("p", "Alarms cannot sound or vibrate yet. Touch the page."),
    standingAlarms.filter((each) => !each.urgent).map(({ text }) => html("p", `Warning: ${text}`)),
    prompt && html("p.mild", limits.filter(Boolean).join(" ")),
  ];
}

function instructionView({ prompt, recording }) {
  if (!prompt) return html("p.instruction", `The recording is finished and saved as ${recording}.`);
  const { advice } = prompt;
  const isOutOfSight = advice && advice.kind !== "go" && (controls.dialog || controls.cursor);
  return [
    html("h2", prompt.title),
    html("p.instruction", withFiguresWhole(prompt.instruction)),
    isOutOfSight && html(`p.advice.${advice.kind}`, html("b", advice.headline)),
  ];
}

function messageView({ saved, logbook }) {
  const { refusal, notice, isArmed, isSending } = controls;
  if (refusal) return html("p.refusal", refusal);
  if (isArmed) return html("p", "Waiting for a steady reading…");
  if (notice) return html("p", notice);
  if (camera.waiting.length) return html("p", "Sending the photograph. Keep this page open.");
  if (isSending) return html("p.saved", "Saving…");
  if (controls.cursor) return null; // the pad needs the room
  const latest = logbook.at(-1);
  if (latest?.photo) return html("p.saved", `Saved a photograph: ${latest.text}`);
  return html("p.saved", saved && `Saved: ${saved}`);
}

/** A new screen begins at its top, and the field that is being typed in is never left hidden. */
function bringIntoView() {
  const { cursor, turns } = controls;
  if (turns !== shownTurn) {
    shownTurn = turns;
    document.activeElement.blur();
    for (const id of ["sheet", "instruction"]) document.getElementById(id).scrollTop = 0;
  }
  if (!cursor || cursor.isShown) return;
  cursor.isShown = true;
  const field = document.querySelector(".field.active");
  const input = field?.querySelector("input");
  if (cursor.letters) input?.blur(); // the keyboard comes up only with a new focus
  input?.focus({ preventScroll: true });
  for (const part of [field, input]) part?.scrollIntoView({ block: "nearest" });
}

function onState(state, ageS) {
  const wasLive = controls.isLive;
  oldForS = ageS;
  if (state) {
    const ringing = controls.state ? controls.unseenAlarms.map(({ name }) => name) : [];
    controls.follow(ageS === null ? state : withoutLiveValues(state), ageS === null);
    if (controls.unseenAlarms.some(({ name }) => !ringing.includes(name))) sound("alarm");
    if (wasLive && !controls.isLive && state.prompt?.watch) sound("lost");
  }
  draw();
}

function heard(reply) {
  if (!reply || standing === "revoked") return;
  if (reply.refusal) doorRefusal = reply.isRevoked ? "" : reply.refusal;
  const before = standing;
  if (reply.isRevoked) {
    standing = "revoked";
    stopFollowing();
  } else if (reply.standing && standing !== "paired") {
    standing = reply.standing;
  }
  if (standing === "paired" && !controls) {
    controls = new Controls(reply.glance_s, draw);
    camera = new Camera(controls, reply.largest_photo);
    stopFollowing = follow(onState);
  }
  if (standing !== before || reply.refusal) draw();
}

async function keepCalling() {
  heard(await askStanding(controls?.isLive && !document.hidden));
  if (standing !== "revoked") setTimeout(keepCalling, CALL_MS);
}

/** An iPhone's keyboard slides the page up, which would take the heel out of view. */
function fitToWhatIsSeen() {
  const { height, offsetTop, scale } = visualViewport;
  const style = document.documentElement.style;
  style.setProperty("--height", scale > 1.01 ? "100%" : `${height}px`);
  style.setProperty("--top", scale > 1.01 ? "0" : `${offsetTop}px`);
  if (document.activeElement.matches("#sheet input")) {
    document.activeElement.scrollIntoView({ block: "nearest" });
  }
}

function ring() {
  if (standing === "paired" && controls.state && controls.unseenAlarms.length) sound("alarm");
}

allowOnTouch(draw);
listen(draw);
window.visualViewport?.addEventListener("resize", fitToWhatIsSeen);
window.visualViewport?.addEventListener("scroll", fitToWhatIsSeen);
setInterval(ring, RING_MS);
draw();
keepCalling();
