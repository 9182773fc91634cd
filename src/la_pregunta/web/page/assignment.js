// An assignment: single values as chips, and arrays as grids.

import { html } from "./dom.js";

const truthOf = (value) => (value === "true" || value === "false" ? value : null);

function grid({ name, rows, columns, cells }) {
  const cell = (value) =>
    html("td", { class: truthOf(value) }, { true: "●", false: "·" }[truthOf(value)] ?? value);
  const top = html("tr", {}, [name, ...columns].map((label) => html("th", { scope: "col" }, label)));
  const body = cells.map((row, place) =>
    html("tr", {}, html("th", { scope: "row" }, rows[place]), row.map(cell)),
  );
  return html("div", { class: "scroll" }, html("table", { class: "grid" }, top, body));
}

export function assignment({ values, grids, left_out: leftOut }) {
  if (!values.length && !grids.length) return "";
  return html(
    "div",
    { class: "assignment" },
    values.map(([name, value]) => html("code", { class: truthOf(value) }, `${name} = ${value}`)),
    grids.map(grid),
    leftOut > 0 && html("span", { class: "quiet" }, `and ${leftOut} more`),
  );
}
