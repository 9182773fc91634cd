// An assignment: single values as chips, and arrays as grids or pictures.

import { html } from "./dom.js";
import { drawing } from "./drawing.js";

const truthOf = (value) => (value === "true" || value === "false" ? value : null);

function grid({ name, rows, columns, cells, changed = [] }) {
  const marked = new Set(changed.map(String));
  const cell = (value, i, j) =>
    html(
      "td",
      { class: marked.has(`${i},${j}`) ? "changed" : truthOf(value) },
      { true: "●", false: "·" }[truthOf(value)] ?? value,
    );
  const top = html("tr", {}, [name, ...columns].map((label) => html("th", { scope: "col" }, label)));
  const body = cells.map((row, place) =>
    html("tr", {}, html("th", { scope: "row" }, rows[place]), row.map((value, j) => cell(value, place, j))),
  );
  return html("div", { class: "scroll" }, html("table", { class: "grid" }, top, body));
}

export function assignment({ values, grids, pictures = [], left_out: leftOut }) {
  if (!values.length && !grids.length && !pictures.length) return "";
  return html(
    "div",
    { class: "assignment" },
    values.map(([name, value]) => html("code", { class: truthOf(value) }, `${name} = ${value}`)),
    pictures.map(({ svg, name }) => drawing({ svg, alt: `${name}, drawn where true`, file: "solution" })),
    grids.map(grid),
    leftOut > 0 && html("span", { class: "quiet" }, `and ${leftOut} more`),
  );
}
