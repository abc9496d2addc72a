// The watcher's page: puts each state into the sections of index.html.

import { formatAge, formatClock, html, show } from "./dom.js";
import { follow, withoutLiveValues } from "./feed.js";
import { freeboardView, heelView, sensorsView, traceView } from "./instruments.js";
import { plotView } from "./plot.js";
import { logbookView, photosView, stepView, verdictsView } from "./story.js";

function replayWords({ replay, time_s: timeS }) {
  const pace = replay.paused ? "paused" : `×${replay.speed}`;
  return `REPLAY of a recording, ${formatClock(timeS)} of ${formatClock(replay.end_s)}, ${pace}`;
}

function draw(state) {
  const alarms = (urgent) => state.alarms.filter((alarm) => alarm.urgent === urgent);
  const isOver = !state.prompt || state.shown_result;
  document.title = `${state.boat} · heelrig`;
  document.querySelector("main").hidden = false;
  document.body.classList.toggle("over", Boolean(isOver));
  show("boat", state.boat);
  show("test", state.test_title || state.standard);
  show("alarms", alarms(true).map((alarm) => html("p", `ALARM: ${alarm.text}`)));
  show("warnings", alarms(false).map((alarm) => html("p", `Warning: ${alarm.text}`)));
  show(
    "marks",
    state.simulated && html("p", "SIMULATED: not a real boat"),
    state.replay && html("p", replayWords(state)),
  );
  show("heel", heelView(state));
  show("freeboard", freeboardView(state));
  show("step", stepView(state));
  show("plot", state.display.plot && plotView("The test", state.display.plot, 240));
  show("trace", traceView(state));
  show("verdicts", verdictsView(state));
  show("sensors", sensorsView(state));
  show("photos", photosView(state.logbook));
  show("logbook", logbookView(state));
  show("footer", `${state.standard} · ${state.recording} · watching only`);
}

function oldWords(state, oldForS) {
  if (!state) return "Connecting to the rig…";
  if (!state.prompt && !state.replay) return "The recording is finished, and the rig has closed.";
  return `OLD DATA, from ${formatAge(oldForS)} ago. No alarm will show. Trying again…`;
}

follow((state, oldForS) => {
  const isLive = oldForS === null;
  // Grey until the drawing is done, so that a fault in it cannot leave old figures looking live.
  document.body.classList.add("old");
  if (state) draw(isLive ? state : withoutLiveValues(state));
  show("old", !isLive && oldWords(state, oldForS));
  show("link", isLive ? (state.replay ? "Replay" : "● Live") : "Not live");
  document.body.classList.toggle("old", !isLive);
});
