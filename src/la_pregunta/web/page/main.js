// Keeps the state of the page, and asks the server again whenever it changes.

import { DEFAULTS, readAddress, writeAddress } from "./address.js";
import { ask, cancel } from "./asking.js";
import { button, byId, html, moveByArrows, quiet, sentence, stopped } from "./dom.js";
import { setUpEditor, showText } from "./editor.js";
import { FIRST_EXAMPLE, setUpGallery } from "./examples.js";
import { showSettings, updateSettings } from "./settings.js";
import { TABS } from "./tabs.js";
import { dimVerdict, showVerdict } from "./verdict.js";

const CHOICES = ["question", "notation"]; // which are made for one input
const INPUT = ["text", ...CHOICES]; // the fields that the verdict depends on
const COPIES = { text: "Text", markdown: "Markdown", latex: "LaTeX" };
const CONFIRMING_MILLISECONDS = 1200;

const state = { ...DEFAULTS, flipped: [] };
const [panel, copies, dropped] = ["panel", "copies", "dropped"].map(byId);

const isEmpty = () => !state.text.trim();

/** With `isStep`, the browser's Back button undoes the change. */
function change(fields, { isStep = false } = {}) {
  const isNewInput = INPUT.some((field) => field in fields);
  Object.assign(state, fields, isNewInput && { flipped: [] });
  writeAddress(state, isStep);
  if (CHOICES.some((field) => field in fields)) dropped.replaceChildren();
  if ("tab" in fields) showTabs();
  if (isNewInput) askForVerdict();
  askForPanel();
}

/** The choices go back to automatic, and one click restores them. */
function startAfresh(text) {
  const made = CHOICES.filter((field) => state[field] !== DEFAULTS[field]);
  const earlier = Object.fromEntries(made.map((field) => [field, state[field]]));
  const labels = made.map((field) => `“${byId(field).selectedOptions[0].text}”`).join(" and ");
  change({ text, question: DEFAULTS.question, notation: DEFAULTS.notation, method: DEFAULTS.method });
  if (!made.length) return;
  dropped.append("A new input starts on Auto.", button(`Keep ${labels}`, () => change(earlier)));
}

function query(view) {
  const { tab, columns, ...fields } = state;
  return { ...fields, view, subformulas: columns === "all" };
}

function askForVerdict() {
  showText(state.text);
  for (const field of CHOICES) byId(field).value = state[field];
  dimVerdict();
  if (!isEmpty()) return ask("verdict", query("verdict"), receiveVerdict);
  cancel("verdict");
  receiveVerdict({ warnings: [] });
}

function receiveVerdict(content) {
  showVerdict(content, change, askForVerdict);
  const [automatic, ...questions] = byId("question").options;
  const asked = !state.question && questions.find(({ value }) => value === content.question);
  automatic.text = asked ? `Auto: ${asked.text}` : "Auto";
  for (const tab of byId("tabs").children) {
    const obstacle = content.obstacles?.[tab.dataset.tab];
    tab.classList.toggle("unhelpful", Boolean(obstacle));
    tab.title = obstacle ? sentence(obstacle) : "";
  }
}

function askForPanel() {
  panel.classList.add("stale");
  for (const copy of copies.querySelectorAll("button")) copy.disabled = true;
  if (!isEmpty()) return ask("panel", query(state.tab), showPanel);
  cancel("panel");
  showPanel({});
}

function panelParts(content) {
  if (isEmpty()) return [quiet("Type a formula, or try an example.")];
  if (content.stopped) return [stopped(askForPanel)];
  if (content.error?.line) return [quiet("This will show once the formula can be read.")];
  if (content.error) return [html("p", { class: "obstacle" }, sentence(content.error.text))];
  return TABS[state.tab].show(content, state, change).filter(Boolean);
}

function showPanel(content) {
  const focused = document.activeElement.dataset.key;
  const scroller = state.flipped.length || focused ? panel.querySelector(".scroll") : null;
  const position = [scroller?.scrollLeft ?? 0, scroller?.scrollTop ?? 0];
  panel.classList.remove("stale");
  panel.replaceChildren(...panelParts(content));
  updateSettings(state, content.chosen);
  // What was clicked keeps its place and the focus.
  panel.querySelector(".scroll")?.scrollTo(...position);
  const again = [...panel.querySelectorAll("[data-key]")].find((box) => box.dataset.key === focused);
  again?.focus({ preventScroll: true });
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
  showSettings(TABS[state.tab].settings, state, change);
}

function showExample(example) {
  change({ ...DEFAULTS, symbols: state.symbols, ...example }, { isStep: true });
  byId("help").close();
  scrollTo({ top: 0 });
}

function setUp() {
  setUpEditor((text, isUnrelated) => (isUnrelated ? startAfresh(text) : change({ text })));
  for (const field of CHOICES) {
    byId(field).addEventListener("change", ({ target }) => change({ [field]: target.value }));
  }
  for (const [tab, { title }] of Object.entries(TABS)) {
    const attributes = { role: "tab", "aria-controls": "panel", "data-tab": tab };
    byId("tabs").append(button(title, () => change({ tab }), attributes));
  }
  moveByArrows(byId("tabs"), (tab) => tab.click());
  setUpGallery(showExample);
  for (const sample of byId("help").querySelectorAll("button.sample")) {
    sample.addEventListener("click", () => showExample({ text: sample.textContent }));
  }
  byId("open-help").addEventListener("click", () => byId("help").showModal());
  byId("close-help").addEventListener("click", () => byId("help").close());
  byId("to-examples").addEventListener("click", () => byId("examples").scrollIntoView());
  const followAddress = () => change(readAddress() ?? { ...DEFAULTS, ...FIRST_EXAMPLE });
  addEventListener("hashchange", followAddress);
  followAddress();
}

setUp();
