// The truth table. Its results stay in view, and a click on an output changes the function.

import { button, html, quiet, summary } from "./dom.js";

const SHORT_TITLE = 14; // characters
const RESULTS = ["formula", "output", "conclusion"];
const MOST_SQUEEZED = 3; // results whose titles share the width of one
const NEXT_VALUE = { 0: "1", 1: "X", X: "0" };
const [FEWEST_INPUTS, MOST_INPUTS] = [1, 6];

/** A long title breaks where a bracket opens or has closed, if it can. */
function unbroken(title) {
  const pieces = title.length > SHORT_TITLE ? title.split(/(?<=\)) | (?=\()/) : [title];
  return pieces.flatMap((piece) => [html("span", {}, piece), " "]);
}

const isResult = (cell) => RESULTS.some((role) => cell.classList.contains(role));

/** The last result sticks to the right edge, and so do those before it that cover no variable. */
function pinResults(frame) {
  const rows = [...frame.querySelectorAll("tr")];
  const variables = [...rows[0].querySelectorAll(".variable")];
  const room = variables.reduce((left, heading) => left - heading.offsetWidth, frame.clientWidth);
  let [right, fits] = [0, true];
  for (const heading of [...rows[0].cells].reverse()) {
    if (!isResult(heading)) break;
    const { width } = heading.getBoundingClientRect();
    fits &&= right === 0 || right + width <= room;
    for (const { cells } of rows) cells[heading.cellIndex].style.right = fits ? `${right}px` : "";
    right += width;
  }
  frame.classList.toggle("overflowing", frame.scrollWidth > frame.clientWidth);
}

function framed(rows, kind = "") {
  const frame = html("div", { class: "scroll" }, html("table", { class: `truth ${kind}` }, rows));
  const results = [...rows[0].cells].filter(isResult).length;
  frame.style.setProperty("--results", Math.min(results, MOST_SQUEEZED));
  new ResizeObserver(() => pinResults(frame)).observe(frame);
  return frame;
}

/** `values` has 0, 1 or X for each row, counting up from all false. */
function definition({ name, inputs, values }) {
  const rows = (sign) => [...values].flatMap((value, row) => (value === sign ? [row] : [])).join(", ");
  return `${name}(${inputs.join(", ")}) = Σm(${rows("1")})${rows("X") && ` + d(${rows("X")})`}`;
}

function withMoreInputs({ name, inputs, values }) {
  const fresh = [..."ABCDEGHJ"].find((letter) => letter !== name && !inputs.includes(letter));
  return { name, inputs: [...inputs, fresh], values: `${values}${"0".repeat(values.length)}` };
}

function withFewerInputs({ name, inputs, values }) {
  return { name, inputs: inputs.slice(0, -1), values: values.slice(0, values.length / 2) };
}

function editableTable({ verdict, definable, chosen }, change) {
  const { name, inputs } = definable;
  const values = [...definable.values];
  const signs = signsOf(chosen.symbols);
  const current = () => ({ name, inputs, values: values.join("") });
  const output = (row) => {
    const cycle = ({ target }) => {
      values[row] = NEXT_VALUE[values[row]];
      target.textContent = signs[values[row]];
      change({ text: definition(current()) });
    };
    const label = `Output of row ${row}: ${signs[values[row]]}`;
    const attributes = { "data-key": `row ${row}`, "data-value": values[row], "aria-label": label };
    return button(signs[values[row]], cycle, attributes);
  };
  const line = (_, row) =>
    html(
      "tr",
      {},
      html("td", { class: "number" }, row),
      [...row.toString(2).padStart(inputs.length, "0")].map((bit) => html("td", { class: "variable" }, signs[bit])),
      html("td", { class: "output" }, output(row)),
    );
  const heading = (title, role) => html("th", { class: role, scope: "col" }, title);
  const top = [heading("row", "number"), ...inputs.map((x) => heading(x, "variable")), heading(name, "output")];
  const resize = (label, resized, limit) =>
    button(label, () => change({ text: definition(resized(current())) }, { isStep: true }), {
      "data-key": label,
      disabled: inputs.length === limit ? "" : null,
    });
  return [
    summary(verdict),
    html(
      "p",
      { class: "actions" },
      html("span", { class: "quiet" }, `Click an output: ${signs[0]}, ${signs[1]}, or X for don't-care.`),
      resize("Add an input", withMoreInputs, MOST_INPUTS),
      resize("Remove one", withFewerInputs, FEWEST_INPUTS),
    ),
    framed([html("tr", {}, top), ...values.map(line)], "editable"),
  ];
}

const signsOf = (symbols) => (symbols === "01" ? { 0: "0", 1: "1", X: "X" } : { 0: "F", 1: symbols[0], X: "X" });

export function table(content, state, change) {
  const { definable } = content;
  if (definable?.is_listed) return editableTable(content, change);
  const signs = signsOf(content.chosen.symbols);
  const columns = [...content.variables.map((name) => [name, "variable"]), ...content.columns];
  const refuting = new Set(content.counterexamples);
  const headings = columns.map(([title, role]) =>
    html("th", { class: role, scope: "col" }, unbroken(role === "conclusion" ? `∴ ${title}` : title)),
  );
  const cell = (value, place) => {
    const role = columns[place][1];
    if (typeof value !== "boolean") return html("td", { class: role }, value ?? signs.X);
    return html("td", { class: `${role} ${value}` }, signs[Number(value)]);
  };
  const rows = content.rows.map((row, index) =>
    html("tr", { class: refuting.has(index) ? "counterexample" : null }, row.map(cell)),
  );
  const edit = () => change({ text: definition(definable), question: "", notation: "auto" }, { isStep: true });
  return [
    summary(content.verdict),
    framed([html("tr", {}, headings), ...rows]),
    refuting.size > 0 && quiet("A row marked ✗ is a counterexample."),
    !content.is_whole &&
      quiet(`These are the first ${rows.length} rows. The command la-pregunta table prints all.`),
    definable && html("p", { class: "actions" }, button("Edit the outputs", edit)),
  ];
}
