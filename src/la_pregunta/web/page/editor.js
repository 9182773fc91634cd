// The text box, its symbol buttons, and the underline of an error.

import { button, byId, html, moveByArrows } from "./dom.js";

// Each is what goes before the cursor, its name, and what goes after the cursor.
const SYMBOLS = [
  ["¬", "not"],
  ["'", "not, after a name"],
  [" ∧ ", "and"],
  [" ∨ ", "or"],
  [" → ", "implies"],
  [" ↔ ", "if and only if"],
  [" ⊕ ", "exclusive or"],
  ["(", "opening bracket"],
  [")", "closing bracket"],
  ["⊤", "true"],
  ["⊥", "false"],
  [" ∴ ", "therefore"],
  ["Σm(", "sum of minterms", ")"],
];
const FEW_LINES = 5; // beyond which the type is smaller

const box = byId("text");
const underlines = byId("underlines");

const linesOf = (text) => text.split("\n").map((line) => line.trim()).filter(Boolean);

/** Whether most of the lines of the one text are in the other, as when a puzzle is pasted again. */
function isRevision(before, after) {
  const [old, lines] = [new Set(linesOf(before)), linesOf(after)];
  return 2 * lines.filter((line) => old.has(line)).length >= Math.max(old.size, lines.length);
}

const isAllSelected = () => box.value.slice(box.selectionStart, box.selectionEnd).trim() === box.value.trim();

/** `onChange` gets the text, and whether it is unrelated to the one that it has replaced. */
export function setUpEditor(onChange) {
  let [before, isReplaced] = ["", false];
  const prepare = () => ([before, isReplaced] = [box.value, isAllSelected()]);
  const report = () => {
    const isGone = isReplaced || !box.value.trim();
    onChange(box.value, Boolean(before.trim()) && isGone && !isRevision(before, box.value));
  };
  box.addEventListener("beforeinput", prepare);
  box.addEventListener("input", report);
  box.addEventListener("scroll", () => (underlines.scrollTop = box.scrollTop));
  const toolbar = byId("symbols");
  for (const [sign, name, closing = ""] of SYMBOLS) {
    const insert = (event) => {
      prepare();
      box.setRangeText(sign, box.selectionStart, box.selectionEnd, "end");
      box.setRangeText(closing, box.selectionEnd, box.selectionEnd, "start");
      if (event.detail) box.focus(); // by keyboard, one stays among the symbols
      report();
    };
    toolbar.append(button(sign.trim()[0], insert, { title: name, "aria-label": name }));
  }
  moveByArrows(toolbar);
}

export function showText(text) {
  if (box.value !== text) box.value = text;
  box.parentElement.classList.toggle("long", text.split("\n").length > FEW_LINES);
  underlines.replaceChildren(`${box.value} `);
}

/** Lines and columns count from 1, in code points. Without a column, it is the whole line. */
export function underline(line, column) {
  const text = `${box.value} `;
  const lines = box.value.split("\n").slice(0, line);
  const start = [...lines.slice(0, -1), [...lines.at(-1)].slice(0, (column ?? 1) - 1).join("")].join("\n");
  const rest = text.slice(start.length);
  const word = column ? (rest.match(/^([\p{L}\p{N}_]+|[-<>=&|]+|.)/u)?.[0] ?? "") : lines.at(-1);
  // At the end of a line there is no sign to underline, so a space stands in.
  underlines.replaceChildren(start, html("mark", {}, word || " "), rest.slice(word.length));
  underlines.scrollTop = box.scrollTop;
}
