// Heel against its limit, freeboard against its margin, and the sensors behind them.

import { formatValue, html, svg } from "./dom.js";
import { plotView } from "./plot.js";
import { IN_METRIC } from "./units.js";

const NOT_ZEROED = "not zeroed";
const NO_INCLINOMETER = "no inclinometer";
const UPRIGHT_DEG = 0.05;
const SCALE_PAST_LIMIT = 1.2;

/** The boat from astern, so that starboard is on the right. */
function sternView(heelDeg) {
  const hull = "M-48 -14H-20L-16 -32H16L20 -14H48L42 10Q22 22 0 25Q-22 22 -42 10Z";
  return svg(
    "svg",
    { viewBox: "-62 -44 124 80", "aria-hidden": true },
    svg("path", { class: "hull", d: hull, transform: `rotate(${heelDeg.toFixed(1)})` }),
    svg("rect", { class: "water", x: -62, y: 6, width: 124, height: 30, rx: 6 }),
  );
}

function heelScale(heelDeg, limitDeg) {
  const half = 170;
  const toLimit = half / SCALE_PAST_LIMIT;
  const length = Math.min((Math.abs(heelDeg) / limitDeg) * toLimit, half);
  const bar = Math.abs(heelDeg) > limitDeg ? "bar bad" : "bar";
  return svg(
    "svg",
    { viewBox: `${-half} 0 ${2 * half} 34`, "aria-hidden": true },
    svg("rect", { class: "track", x: 1 - half, y: 10, width: 2 * half - 2, height: 14, rx: 4 }),
    svg("rect", { class: bar, x: heelDeg < 0 ? -length : 0, y: 10, width: length, height: 14 }),
    svg("rect", { x: -1, y: 6, width: 2, height: 22 }),
    [-toLimit, toLimit].map((x) =>
      svg("rect", { class: "stop-mark", x: x - 2, y: 4, width: 4, height: 26 }),
    ),
  );
}

function heelWords(state, heelDeg) {
  if (heelDeg !== null) {
    const side = heelDeg > 0 ? "to starboard" : "to port";
    const typed = state.heel_deg === null ? ", as last typed" : "";
    return html("p.side", Math.abs(heelDeg) < UPRIGHT_DEG ? "upright" : side, typed);
  }
  if (state.heel_status === NO_INCLINOMETER) return html("p.side", "typed at each step");
  if (state.heel_status === NOT_ZEROED) return html("p.side", "not zeroed yet");
  return html("p.side.caution", `No value: ${state.heel_status}`);
}

function expected(state) {
  const band = state.prompt?.watch?.heel_band_deg;
  if (!band) return null;
  const side = band[0] + band[1] < 0 ? -1 : 1;
  const [low, high] = band.map((edge) => side * edge).sort((a, b) => a - b);
  return html("span.quiet", `expected ${low.toFixed(1)} to ${high.toFixed(1)}°`);
}

function secondHeel({ second_heel_deg: secondDeg, heel_disagreement_deg: apartDeg }) {
  if (secondDeg === null) return null;
  const apart = apartDeg !== null && `, ${Math.abs(apartDeg).toFixed(2)}° apart`;
  return html("p.quiet", `Second inclinometer ${Math.abs(secondDeg).toFixed(1)}°`, apart);
}

export function heelView(state) {
  const heelDeg = state.heel_deg ?? state.typed_heel_deg;
  const limitDeg = state.display.heel_limit_deg;
  const isKnown = heelDeg !== null;
  const spareDeg = isKnown && limitDeg !== null ? limitDeg - Math.abs(heelDeg) : null;
  const number = isKnown ? `${Math.abs(heelDeg).toFixed(1)}°` : "– –";
  const spare =
    spareDeg < 0
      ? html("span.tag.bad", "Over the limit")
      : spareDeg !== null && html("b", `${spareDeg.toFixed(1)}° to spare`);
  return [
    html("div.row", html("h2", "Heel"), expected(state)),
    html(
      "div.reading",
      html("div", html(spareDeg < 0 ? "p.huge.bad" : "p.huge", number), heelWords(state, heelDeg)),
      isKnown && sternView(heelDeg),
    ),
    limitDeg && [
      heelScale(heelDeg ?? 0, limitDeg),
      html("div.row", html("span", "Limit ", html("b", formatValue(limitDeg, "deg"))), spare),
    ],
    secondHeel(state),
  ];
}

/** For the top of the operator's page. */
export function heelStripView(state, isLive) {
  const heelDeg = state.heel_deg ?? state.typed_heel_deg;
  const limitDeg = state.display.heel_limit_deg;
  const isOver = heelDeg !== null && limitDeg !== null && Math.abs(heelDeg) > limitDeg;
  const lead = isOver ? "OVER the limit of" : "limit";
  const limit = limitDeg !== null && `${lead} ${formatValue(limitDeg, "deg")}`;
  const marks = [isLive ? "● Live" : "Not live", state.simulated && "SIMULATED"];
  return [
    html("p.figure", heelDeg === null ? "– –" : `${Math.abs(heelDeg).toFixed(1)}°`),
    html("div.words", heelWords(state, heelDeg), html(isOver ? "p.small.over" : "p.small", limit)),
    html("div.marks.small", marks.map((words) => html("p", words))),
  ];
}

export function freeboardView(state) {
  const marginM = state.display.freeboard_margin_m;
  const unit = state.freeboard_unit;
  const inHerUnit = (metres) => formatValue(metres / (IN_METRIC[unit] ?? 1), unit);
  const found = { live: state.freeboard_m, "last measured": state.display.least_freeboard_m };
  const known = Object.entries(found).filter(([, valueM]) => valueM !== null);
  const figure = ([when, valueM]) =>
    html(
      "p",
      html("span.large", inHerUnit(valueM)),
      html("span.quiet", ` ${when} `),
      marginM !== null && valueM < marginM && html("span.tag.bad", "Too low"),
    );
  const margin = marginM !== null && html("span", "Margin ", html("b", inHerUnit(marginM)));
  return [
    html("div.row", html("h2", "Least freeboard"), margin),
    html("div.pair", known.length ? known.map(figure) : html("p.quiet", "Not measured")),
    state.freeboard_status && html("p.caution", `No live value: ${state.freeboard_status}`),
    state.display.limits_supplied && html("p.caution", "Limits supplied by the user"),
  ];
}

export function traceView(state) {
  if (!state.heel_trace.length) return null;
  const x = state.heel_trace.map(([timeS]) => timeS - state.time_s);
  const y = state.heel_trace.map(([, heelDeg]) => heelDeg);
  const isOwn = state.heel_status === NOT_ZEROED;
  const label = isOwn ? "the sensor's own angle, not zeroed" : "heel, + to starboard";
  const limitDeg = isOwn ? null : state.display.heel_limit_deg;
  // A far limit would flatten the trace, whose use is to show the boat settling.
  const limits = (limitDeg ? [limitDeg, -limitDeg] : [])
    .filter((level) => y.some((heelDeg) => heelDeg / level > 0.5))
    .map((level) => ({ label: "limit", style: "limit", x: [], y: [level] }));
  const series = [{ label, style: "line", x, y }, ...limits];
  return plotView("Heel against time", { x_label: "time, s", y_label: "deg", series }, 180);
}

export function sensorsView(state) {
  const line = (sensor) =>
    html(
      "li.row",
      html("b", sensor.name),
      html(
        "span",
        sensor.value !== null && `${formatValue(sensor.value, sensor.unit)} `,
        !sensor.ok && sensor.age_s !== null && `${sensor.age_s.toFixed(0)} s ago `,
        html(sensor.ok ? "span.tag.good" : "span.tag.bad", sensor.status),
      ),
    );
  const none = html("p.quiet", "None: readings are typed.");
  return [html("h2", "Sensors"), state.sensors.length ? html("ul", state.sensors.map(line)) : none];
}
