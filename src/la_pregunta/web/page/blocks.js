// Shown work: the headings, paragraphs, lines and tables of a document.

import { html } from "./dom.js";

/** A formula comes in pieces, some of which are marked as changed. */
export function words(parts) {
  const piece = ([text, isMarked]) => (isMarked ? html("mark", {}, text) : text);
  return parts.map((part) => (part.formula ? html("code", {}, part.formula.map(piece)) : part));
}

function block({ heading, paragraph, lines, outline, grid, rules }) {
  if (heading) return html("h3", {}, heading);
  if (paragraph) return html("p", {}, words(paragraph));
  if (lines) {
    const row = ([label, ...cells]) =>
      html("tr", {}, html("td", {}, label), cells.map((parts) => html("td", {}, words(parts))));
    return html("table", { class: "lines" }, lines.map(row));
  }
  if (grid) {
    const row = (cells, place) =>
      html(
        "tr",
        { class: rules.includes(place - 1) ? "ruled" : null },
        cells.map((parts) => html(place ? "td" : "th", {}, words(parts))),
      );
    return html("div", { class: "frame" }, html("table", { class: "chart" }, grid.map(row)));
  }
  const item = ([depth, parts]) => {
    const line = html("div", { class: "outline" }, words(parts));
    line.style.marginLeft = `${1.2 * depth}em`;
    return line;
  };
  return html("div", { class: "frame" }, outline.map(item));
}

export const blocks = (content) => html("div", { class: "steps" }, content.map(block));
