// The test in words: the step in hand, the verdicts so far, and all that was done.

import { formatClock, formatValue, html } from "./dom.js";
import { planView } from "./plan.js";

const ADVICE_LOOKS = { go: "good", less: "caution", stop: "bad" };
const RELATIONS = { "<": "under", "<=": "at most", ">": "over", ">=": "at least" };
const LISTS = {
  missing: "Missing",
  deviations: "Deviation",
  notes: "Note",
  signs: "Sign or owner's manual",
};

export function adviceView({ kind, headline, reason }) {
  const word = html(`span.tag.${ADVICE_LOOKS[kind]}`, kind);
  return html(`div.advice.${kind}`, html("p", word, " ", html("b", headline)), html("p", reason));
}

export function timerView(timer, nowS) {
  const leftS = Math.ceil(Math.max(timer.started_s + timer.seconds - nowS, 0));
  const clock = leftS ? html("span.large", formatClock(leftS)) : html("span.tag.good", "Time is up");
  return html("div.row.timer", html("span", timer.label), clock);
}

function gaugeLines({ prompt, gauges }) {
  return prompt.fields
    .filter((field) => field.name in gauges)
    .map(({ name, label, unit }) => {
      const { value, reading, status } = gauges[name];
      const figure = html("b", formatValue(reading?.value ?? value, unit));
      return html("li.row", html("span", label), html("span", figure, html("p.quiet", status)));
    });
}

export function stepView(state) {
  const prompt = state.prompt;
  if (!prompt) return [html("h2", "Finished"), html("p.instruction", "The recording is finished.")];
  const more = [
    prompt.sketch.length && html("pre", prompt.sketch.join("\n")),
    prompt.details.length && html("ul", prompt.details.map((text) => html("li", text))),
  ];
  return [
    html("div.row", html("h2", prompt.title), html("span.quiet", prompt.clause)),
    html("p.instruction", prompt.instruction),
    html("div", prompt.advice && adviceView(prompt.advice)),
    html("div", prompt.timer && timerView(prompt.timer, state.time_s)),
    html("div", prompt.plan && planView(prompt.plan)),
    html("ul", gaugeLines(state)),
    html("p.quiet", state.display.progress),
    more.some(Boolean) && html("details", html("summary", "Details"), more),
  ];
}

function checkLine(check, isOpen) {
  const shown = (value) => formatValue(value, check.unit);
  const spread = check.value !== null && check.uncertainty && ` ±${shown(check.uncertainty)}`;
  const word = { pass: isOpen ? "so far" : "pass", fail: "fail", incomplete: "open" }[check.verdict];
  const look = isOpen && check.verdict === "pass" ? "span.tag" : `span.tag.${check.verdict}`;
  return html(
    "li",
    html("div.row", html("span", check.name), html(look, word)),
    html(
      "p.quiet",
      check.relation && [
        html("b", shown(check.value), spread),
        `, must be ${RELATIONS[check.relation]} ${shown(check.limit)} · `,
      ],
      check.marginal && html("b.caution", "marginal · "),
      check.clause,
    ),
    check.supplied_source && html("p.caution", `Limit supplied by the user: ${check.supplied_source}`),
  );
}

function resultView(result, { verdict, headline, caveat }) {
  const isOpen = verdict === "in progress";
  const remarks = Object.entries(LISTS).flatMap(([key, name]) =>
    result[key].map((text) => html("li", html("b", `${name}: `), text)),
  );
  return html(
    "article",
    html("h3", result.title),
    html(`div.verdict.${verdict.replace(" ", "-")}`, headline, html("p", caveat)),
    html("p", (!isOpen || result.verdict === "fail") && result.summary),
    html(
      "details",
      html("summary", isOpen ? "Checks so far" : "Checks"),
      html("ul", result.checks.map((check) => checkLine(check, isOpen)), remarks),
    ),
  );
}

export function verdictsView({ prompt, results, verdicts }) {
  return [
    html("h2", prompt ? "Verdict so far" : "Verdict"),
    verdicts.map((verdict, index) => resultView(results[index], verdict)),
    !verdicts.length && html("p.quiet", "None."),
  ];
}

function logLine(line) {
  const isVoid = line.void_reason !== null;
  const hasTag = !["setup", "step"].includes(line.kind);
  return html(
    "li",
    html("span.quiet", line.wall_time.slice(11, 16)),
    html(
      "div",
      hasTag && html(`span.tag.${line.kind}`, line.kind),
      html(isVoid ? "s" : line.kind === "setup" ? "span.quiet" : "span", line.text),
      line.remarks.map((remark) => html("p.quiet", remark)),
      isVoid && html("p.bad", `Void: ${line.void_reason}`),
    ),
  );
}

export function photosView(lines) {
  const view = ({ photo, text, remarks }) => {
    const address = `photos/${photo}.jpg`;
    const image = Object.assign(html("img"), { loading: "lazy", alt: text, src: address });
    const link = Object.assign(html("a", image), { href: address, target: "_blank" });
    return html("figure", link, html("figcaption.quiet", [text, ...remarks].join(". ")));
  };
  const figures = lines.filter((line) => line.photo).map(view);
  return figures.length ? [html("h2", "Photographs"), html("div.photos", figures)] : null;
}

export function logbookView({ logbook }) {
  const heading = html("div.row", html("h2", "So far"), html("span.quiet", "newest first"));
  return logbook.length ? [heading, html("ul", logbook.map(logLine).reverse())] : null;
}
