// What each tab is called, what can be set in it, and how it shows the server's content.

import { assignment } from "./assignment.js";
import { capitalised, drawing, html } from "./dom.js";
import { picture } from "./picture.js";

const SHORT_TITLE = 14; // characters

const summary = (text) => html("p", { class: "summary" }, text);
const quiet = (text) => html("p", { class: "quiet" }, text);

/** A long title breaks only where a bracket opens or has closed. */
function unbroken(title) {
  const pieces = title.length > SHORT_TITLE ? title.split(/(?<=\)) | (?=\()/) : [title];
  return pieces.flatMap((piece) => [html("span", {}, piece), " "]);
}

function table(content, state) {
  const [no, yes] = state.symbols === "01" ? "01" : ["F", state.symbols[0]];
  const columns = [...content.variables.map((name) => [name, "variable"]), ...content.columns];
  const refuting = new Set(content.counterexamples);
  const headings = columns.map(([title, role]) =>
    html("th", { class: role, scope: "col" }, unbroken(role === "conclusion" ? `∴ ${title}` : title)),
  );
  const cell = (value, place) => {
    const role = columns[place][1];
    if (typeof value !== "boolean") return html("td", { class: role }, value ?? "–");
    return html("td", { class: `${role} ${value}` }, value ? yes : no);
  };
  const rows = content.rows.map((row, index) =>
    html(
      "tr",
      { class: refuting.has(index) ? "counterexample" : null },
      row.map(cell),
      refuting.size > 0 && html("td", { class: "mark" }, refuting.has(index) && "counterexample"),
    ),
  );
  const top = html("tr", {}, headings, refuting.size > 0 && html("th", { class: "mark" }));
  return [
    summary(content.verdict),
    html("div", { class: "scroll" }, html("table", { class: "truth" }, top, rows)),
    !content.is_whole &&
      quiet(`These are the first ${rows.length} rows. The command la-pregunta table prints all.`),
  ];
}

function block({ heading, paragraph, lines, outline }) {
  const words = (parts) => parts.map((x) => (x.formula ? html("code", {}, x.formula) : x));
  if (heading) return html("h3", {}, heading);
  if (paragraph) return html("p", {}, words(paragraph));
  if (lines) {
    const row = ([label, ...cells]) =>
      html("tr", {}, html("td", {}, label), cells.map((parts) => html("td", {}, words(parts))));
    return html("table", {}, lines.map(row));
  }
  return outline.map(([depth, parts]) => {
    const item = html("div", { class: "outline" }, words(parts));
    item.style.marginLeft = `${1.2 * depth}em`;
    return item;
  });
}

function steps(content) {
  return [
    html("div", { class: "steps" }, content.blocks.flatMap(block)),
    content.picture && drawing(content.picture, "The search, as described above"),
  ];
}

function minimal(content) {
  return [
    html("code", { class: "result" }, content.formula),
    quiet(content.remark),
    content.picture
      ? drawing(content.picture, "The Karnaugh map, with a ring for each term")
      : quiet(`${capitalised(content.no_map)}.`),
  ];
}

function solutions({ conflict, count, noun, solutions: found }) {
  if (conflict) {
    const line = (text) =>
      text.startsWith(" ") ? html("code", { class: "quoted" }, text.trim()) : html("p", {}, text);
    return [summary("There is no solution."), ...conflict.map(line)];
  }
  if (!found.length) return [summary(`There is no ${noun}.`)];
  const rest = count === String(found.length) ? "." : `. These are the first ${found.length}.`;
  return [
    summary(count === "1" ? `There is exactly one ${noun}.` : `${count} ${noun}s${rest}`),
    html("ol", { class: "solutions" }, found.map((one) => html("li", {}, assignment(one)))),
  ];
}

// A setting is [its field of the state, its name, {value: label}].
export const TABS = {
  table: {
    title: "Truth table",
    show: table,
    settings: [
      ["symbols", "Symbols", { TF: "T / F", "01": "0 / 1", VF: "V / F" }],
      ["columns", "Columns", { all: "With subformulas", result: "Result only" }],
    ],
  },
  steps: { title: "Steps", show: steps },
  minimal: {
    title: "Minimal form",
    show: minimal,
    settings: [["form", "Form", { dnf: "Sum of products", cnf: "Product of sums" }]],
  },
  picture: { title: "Picture", show: picture },
  solutions: { title: "Solutions", show: solutions },
};
