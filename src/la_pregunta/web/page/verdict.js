// The verdict, and what is said about the input: how it was read, its warnings and its error.

import { assignment } from "./assignment.js";
import { button, byId, capitalised, html, quiet, sentence, stopped } from "./dom.js";
import { underline } from "./editor.js";

const [verdict, readings, remarks] = ["verdict", "readings", "remarks"].map(byId);

export function dimVerdict() {
  for (const part of [verdict, readings, remarks]) part.classList.add("stale");
}

function remark({ text, notations }, kind, change) {
  const choose = (notation) => button(`Read it as ${notation}`, () => change({ notation }));
  return html("div", { class: `remark ${kind}` }, html("p", {}, sentence(text)), notations.map(choose));
}

export function showVerdict(content, change, askAgain) {
  const { error, warnings, kind } = content;
  for (const part of [readings, remarks]) part.classList.remove("stale");
  if (error?.line) underline(error.line, error.column);
  if (content.wrong_line) underline(content.wrong_line);
  remarks.replaceChildren(
    ...warnings.map((warning) => remark(warning, "warning", change)),
    error ? remark(error, "error", change) : "",
  );
  readings.replaceChildren(
    ...(content.readings ?? []).flatMap(([name, text]) => [html("dt", {}, name), html("dd", {}, text)]),
  );
  verdict.className = content.sentence ? `card ${content.is_good ? "good" : "bad"}` : "card";
  if (!content.sentence) return verdict.replaceChildren(content.stopped ? stopped(askAgain) : "");
  const [headline, explanation = ""] = content.sentence.split(/: (.*)/);
  verdict.replaceChildren(
    html("div", { class: "headline" }, html("h2", {}, headline), kind && html("strong", {}, kind.word)),
    html("p", {}, capitalised(explanation)),
    assignment(content.assignment),
    ...content.remarks.map((line) => html("p", {}, line)),
    kind?.meaning ? html("p", {}, kind.meaning) : "",
    quiet(`Solver: ${content.solver}`),
  );
}
