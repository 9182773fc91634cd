// Keeps the state of the page, and asks the server again whenever it changes.

import { DEFAULTS, readAddress, writeAddress } from "./address.js";
import { ask, cancel } from "./asking.js";
import { assignment } from "./assignment.js";
import { button, byId, capitalised, html, moveByArrows } from "./dom.js";
import { setUpEditor, showText, underline } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import { TABS } from "./tabs.js";

const INPUT = ["text", "question", "notation"]; // the fields that the verdict depends on
const COPIES = { text: "Text", markdown: "Markdown", latex: "LaTeX" };
const CONFIRMING_MILLISECONDS = 1200;

const state = { ...DEFAULTS, flipped: [] };
const [verdict, panel, readings, remarks, copies] = [
  "verdict",
  "panel",
  "readings",
  "remarks",
  "copies",
].map(byId);

const isEmpty = () => !state.text.trim();
const sentence = (text) => capitalised(text) + (/[.?]$/.test(text) ? "" : ".");
const quiet = (text) => html("p", { class: "quiet" }, text);

function change(fields) {
  const isNewInput = INPUT.some((field) => field in fields);
  Object.assign(state, fields, isNewInput && { flipped: [] });
  writeAddress(state);
  if ("tab" in fields) showTabs();
  if (isNewInput) askForVerdict();
  askForPanel();
}

function query(view) {
  const { tab, columns, ...fields } = state;
  return { ...fields, view, subformulas: columns === "all" };
}

function askForVerdict() {
  showText(state.text);
  byId("question").value = state.question;
  byId("notation").value = state.notation;
  for (const part of [verdict, readings, remarks]) part.classList.add("stale");
  if (!isEmpty()) return ask("verdict", query("verdict"), showVerdict);
  cancel("verdict");
  showVerdict({ warnings: [] });
}

function askForPanel() {
  panel.classList.add("stale");
  for (const copy of copies.querySelectorAll("button")) copy.disabled = true;
  if (!isEmpty()) return ask("panel", query(state.tab), showPanel);
  cancel("panel");
  showPanel({});
}

function remark({ text, notations }, kind) {
  const choose = (notation) => button(`Read it as ${notation}`, () => change({ notation }));
  return html("div", { class: `remark ${kind}` }, html("p", {}, sentence(text)), notations.map(choose));
}

function stopped(again) {
  return [html("p", {}, "Stopped. ", button("Ask again", again))];
}

function showVerdict(content) {
  const { error, warnings } = content;
  for (const part of [readings, remarks]) part.classList.remove("stale");
  if (error?.line) underline(error.line, error.column);
  remarks.replaceChildren(
    ...warnings.map((warning) => remark(warning, "warning")),
    error ? remark(error, "error") : "",
  );
  readings.replaceChildren(
    ...(content.readings ?? []).flatMap(([name, text]) => [html("dt", {}, name), html("dd", {}, text)]),
  );
  verdict.className = content.sentence ? `card ${content.is_good ? "good" : "bad"}` : "card";
  if (!content.sentence) return verdict.replaceChildren(...(content.stopped ? stopped(askForVerdict) : []));
  const [headline, explanation] = content.sentence.split(/: (.*)/);
  verdict.replaceChildren(
    html("h2", {}, headline),
    html("p", {}, capitalised(explanation)),
    assignment(content.assignment),
    ...content.remarks.map((line) => html("p", {}, line)),
    quiet(`Solver: ${content.solver}`),
  );
}

function panelParts(content) {
  if (isEmpty()) return [quiet("Type a formula, or try an example.")];
  if (content.stopped) return stopped(askForPanel);
  if (content.error?.line) return [quiet("This will show once the formula can be read.")];
  if (content.error) return [quiet(sentence(content.error.text))];
  return TABS[state.tab].show(content, state, change).filter(Boolean);
}

function showPanel(content) {
  const focused = document.activeElement.dataset.key;
  const scroller = state.flipped.length || focused ? panel.querySelector(".scroll") : null;
  const position = [scroller?.scrollLeft ?? 0, scroller?.scrollTop ?? 0];
  panel.classList.remove("stale");
  panel.replaceChildren(...panelParts(content));
  // A flipped variable keeps its place and the focus.
  panel.querySelector(".scroll")?.scrollTo(...position);
  [...panel.querySelectorAll("[data-key]")].find((box) => box.dataset.key === focused)?.focus();
  const buttons = Object.entries(content.copies ?? {}).map(copyButton);
  copies.replaceChildren(buttons.length ? "Copy" : "", ...buttons);
}

function copyButton([form, text]) {
  const copy = async ({ target }) => {
    const outcome = navigator.clipboard.writeText(text);
    target.textContent = await outcome.then(() => "Copied", () => "Not allowed");
    setTimeout(() => (target.textContent = COPIES[form]), CONFIRMING_MILLISECONDS);
  };
  return button(COPIES[form], copy, { "aria-label": `Copy as ${COPIES[form]}` });
}

function showTabs() {
  for (const tab of byId("tabs").children) {
    const isChosen = tab.dataset.tab === state.tab;
    tab.setAttribute("aria-selected", isChosen);
    tab.tabIndex = isChosen ? 0 : -1;
  }
  panel.setAttribute("aria-label", TABS[state.tab].title);
  panel.replaceChildren();
  byId("settings").replaceChildren(...(TABS[state.tab].settings ?? []).map(setting));
}

function setting([field, name, labels]) {
  const options = Object.entries(labels).map(([value, label]) => html("option", { value }, label));
  const choose = ({ target }) => change({ [field]: target.value });
  const select = html("select", { "aria-label": name, change: choose }, options);
  select.value = state[field];
  return select;
}

function setUp() {
  setUpEditor((text) => change({ text }));
  for (const field of ["question", "notation"]) {
    byId(field).addEventListener("change", ({ target }) => change({ [field]: target.value }));
  }
  for (const [tab, { title }] of Object.entries(TABS)) {
    const attributes = { role: "tab", "aria-controls": "panel", "data-tab": tab };
    byId("tabs").append(button(title, () => change({ tab }), attributes));
  }
  moveByArrows(byId("tabs"), (tab) => tab.click());
  for (const [title, example] of Object.entries(EXAMPLES)) {
    const fields = { question: DEFAULTS.question, notation: DEFAULTS.notation, ...example };
    byId("examples").append(button(title, () => change(fields)));
  }
  const followAddress = () => change(readAddress() ?? EXAMPLES.Homework);
  addEventListener("hashchange", followAddress);
  followAddress();
}

setUp();
