// A plot of protocols/procedure/display.py, as SVG.

import { html, svg } from "./dom.js";

const WIDTH = 340;
const MARGIN = { left: 38, right: 10, top: 8, bottom: 40 };
const PADDING = 0.06;
const DRAWING_ORDER = ["band", "limit", "line", "next", "points"];

function range(values, leastSpan) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const padding = Math.max((high - low) * PADDING, (leastSpan - (high - low)) / 2);
  return [low - padding, high + padding];
}

function ticks([low, high], most) {
  const finest = 10 ** Math.floor(Math.log10((high - low) / most));
  const spacing = finest * [1, 2, 5, 10, 20].find((n) => (high - low) / (finest * n) <= most);
  const first = Math.ceil(low / spacing);
  const length = Math.floor(high / spacing) - first + 1;
  return Array.from({ length }, (_, n) => Number(((first + n) * spacing).toPrecision(6)));
}

function scale([low, high], from, to) {
  return (value) => Number((from + ((value - low) / (high - low)) * (to - from)).toFixed(1));
}

/** Shapes differ, and the later ones are hollow: both sides of a boat fall on the same spots. */
function marker(look, x, y) {
  if (look === "points0") return svg("circle", { class: look, cx: x, cy: y, r: 4 });
  if (look === "points1") {
    return svg("rect", { class: look, x: x - 6, y: y - 6, width: 12, height: 12 });
  }
  return svg("path", { class: look, d: `M${x} ${y - 8}l8 8l-8 8l-8 -8z` });
}

function draw(series, toX, toY, [left, right]) {
  const along = (ys) => series.x.map((x, n) => [toX(x), toY(ys[n])]);
  const look = series.look;
  if (look === "limit") {
    const y = toY(series.y[0]);
    return svg("line", { class: look, x1: left, x2: right, y1: y, y2: y });
  }
  if (look === "band") {
    const outline = [...along(series.y), ...along(series.y_high).reverse()];
    return svg("polygon", { class: look, points: outline.join(" ") });
  }
  if (look === "line") return svg("polyline", { class: look, points: along(series.y).join(" ") });
  return along(series.y).map(([x, y]) => marker(look, x, y));
}

function legendEntry({ look, label }) {
  const samples = {
    band: { x: [0, 22], y: [3, 3], y_high: [15, 15] },
    line: { x: [0, 22], y: [9, 9] },
  };
  const sample = { look, ...(samples[look] ?? { x: [11], y: [9] }) };
  const picture = svg("svg", { viewBox: "0 0 22 18" }, draw(sample, Number, Number, [0, 22]));
  return html("span", picture, label);
}

export function plotView(title, plot, height) {
  let pointSets = 0;
  const all = plot.series
    .map((each) => ({ ...each, look: each.style === "points" ? `points${pointSets++ % 3}` : each.style }))
    .filter((each) => each.y.length);
  // A band is left out of the height: near a capsize it would flatten all else.
  const ys = all.filter((each) => each.style !== "band").flatMap((each) => each.y);
  const xs = all.flatMap((each) => each.x);
  const xRange = range(xs.some(Boolean) ? [0, ...xs] : [0, 1], 1);
  const yRange = range(new Set(ys).size > 1 ? ys : [0, ...ys], 1);

  const [left, right] = [MARGIN.left, WIDTH - MARGIN.right];
  const [top, bottom] = [MARGIN.top, height - MARGIN.bottom];
  const [toX, toY] = [scale(xRange, left, right), scale(yRange, bottom, top)];
  const label = (text, x, y, anchor) => svg("text", { x, y, "text-anchor": anchor }, String(text));
  const rule = (value, ends) => svg("line", { class: value ? "grid" : "grid zero", ...ends });
  const area = { x: left, y: top, width: right - left, height: bottom - top };
  const layers = DRAWING_ORDER.flatMap((style) => all.filter((each) => each.style === style));

  const picture = svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${height}`, role: "img", "aria-label": title },
    ticks(xRange, 6).map((x) => [
      rule(x, { x1: toX(x), x2: toX(x), y1: top, y2: bottom }),
      label(x, toX(x), bottom + 16, "middle"),
    ]),
    ticks(yRange, height / 36).map((y) => [
      rule(y, { x1: left, x2: right, y1: toY(y), y2: toY(y) }),
      label(y, left - 5, toY(y) + 4, "end"),
    ]),
    label(plot.x_label, (left + right) / 2, height - 5, "middle"),
    // An inner <svg> clips what it holds.
    svg(
      "svg",
      { ...area, viewBox: Object.values(area).join(" ") },
      layers.map((each) => draw(each, toX, toY, [left, right])),
    ),
  );
  const heading = html("div.row", html("h2", title), html("span.quiet", plot.y_label));
  return [heading, picture, html("div.legend", all.map(legendEntry))];
}
