// The boat from above, bow to the right, with the place for the next weight marked.

import { svg } from "./dom.js";

const WIDTH = 360;
const MARGIN = 22;
const HALF_BEAM = 42; // not to scale: a narrow boat would crowd her marks

export function planView({ length_m: lengthM, beam_m: beamM, marks }) {
  const length = WIDTH - 2 * MARGIN;
  const within = (value, least, most) => Math.min(Math.max(value, least), most);
  const mark = ([label, stationM, offsetM, isNext]) => {
    const x = length * within(stationM / lengthM, 0, 1);
    const y = HALF_BEAM * within(offsetM / (beamM / 2), -1.1, 1.1);
    return [
      svg("circle", { cx: x, cy: y, r: isNext ? 17 : 12, class: isNext ? "next" : "" }),
      svg("text", { class: "label", x, y: y + 5, "text-anchor": "middle" }, label),
    ];
  };
  const [shoulder, turn, beam] = [0.62 * length, 0.9 * length, HALF_BEAM];
  const hull =
    `M0 ${-beam}H${shoulder}Q${turn} ${-beam} ${length} 0` + `Q${turn} ${beam} ${shoulder} ${beam}H0Z`;
  const side = (name, y) => svg("text", { x: length + MARGIN - 2, y, "text-anchor": "end" }, name);
  const viewBox = `${-MARGIN} ${-beam - MARGIN} ${WIDTH} ${2 * (beam + MARGIN)}`;
  return svg(
    "svg",
    { class: "plan", viewBox, role: "img", "aria-label": "The boat from above" },
    svg("path", { class: "hull", d: hull }),
    svg("path", { class: "grid", d: `M0 0H${length}` }),
    side("port", -beam),
    side("starboard", beam + 10),
    [...marks].sort((a, b) => a[3] - b[3]).map(mark),
  );
}
