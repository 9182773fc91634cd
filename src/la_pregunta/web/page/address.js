// The state of the page lives in its address, after the #, which is never sent anywhere.

import { TABS } from "./tabs.js";

export const DEFAULTS = {
  text: "",
  question: "",
  notation: "auto",
  tab: "table",
  symbols: "",
  columns: "all",
  method: "",
  goal: "",
  form: "",
  drawn: "",
  gates: "",
};
const SETTLING_MILLISECONDS = 150; // browsers limit how often the address may change

function choicesFor(field) {
  if (field === "tab") return Object.keys(TABS);
  const settings = Object.values(TABS).flatMap((tab) => tab.settings);
  const setting = settings.find((own) => own.field === field);
  if (setting) return Object.keys(setting.labels);
  return [...document.getElementById(field).options].map((option) => option.value);
}

/** Null for an address without a state. */
export function readAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  if (!given.has("text")) return null;
  const state = { ...DEFAULTS };
  for (const field in DEFAULTS) {
    const value = given.get(field);
    if (field === "text" || choicesFor(field).includes(value)) state[field] = value;
  }
  return state;
}

let timer;
let waiting = null; // the address that is yet to be written

function settle() {
  clearTimeout(timer);
  if (waiting) history.replaceState(null, "", waiting);
  waiting = null;
}

/** With `isStep`, the earlier address stays in the browser's history. */
export function writeAddress(state, isStep) {
  const fields = Object.keys(DEFAULTS).filter((x) => x === "text" || state[x] !== DEFAULTS[x]);
  const address = `#${new URLSearchParams(fields.map((field) => [field, state[field]]))}`;
  if (isStep) {
    settle();
    return history.pushState(null, "", address);
  }
  clearTimeout(timer);
  [waiting, timer] = [address, setTimeout(settle, SETTLING_MILLISECONDS)];
}
