// The text box, its symbol buttons, and the underline of an error.

import { button, byId, html, moveByArrows } from "./dom.js";

const SYMBOLS = [
  ["¬", "not"],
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
];
const FEW_LINES = 5; // beyond which the type is smaller

const box = byId("text");
const underlines = byId("underlines");

export function setUpEditor(onChange) {
  box.addEventListener("input", () => onChange(box.value));
  box.addEventListener("scroll", () => (underlines.scrollTop = box.scrollTop));
  const toolbar = byId("symbols");
  for (const [sign, name] of SYMBOLS) {
    const insert = (event) => {
      box.setRangeText(sign, box.selectionStart, box.selectionEnd, "end");
      if (event.detail) box.focus(); // by keyboard, one stays among the symbols
      onChange(box.value);
    };
    toolbar.append(button(sign.trim(), insert, { title: name, "aria-label": name }));
  }
  moveByArrows(toolbar);
}

export function showText(text) {
  if (box.value !== text) box.value = text;
  box.parentElement.classList.toggle("long", text.split("\n").length > FEW_LINES);
  underlines.replaceChildren(`${box.value} `);
}

/** Lines and columns count from 1, in code points. */
export function underline(line, column) {
  const text = `${box.value} `;
  const lines = box.value.split("\n").slice(0, line);
  const start = [...lines.slice(0, -1), [...lines.at(-1)].slice(0, column - 1).join("")].join("\n");
  const rest = text.slice(start.length);
  const word = rest.match(/^([\p{L}\p{N}_]+|[-<>=&|]+|.)/u)?.[0] ?? "";
  // At the end of a line there is no sign to underline, so a space stands in.
  underlines.replaceChildren(start, html("mark", {}, word || " "), rest.slice(word.length));
  underlines.scrollTop = box.scrollTop;
}
