// The state of the page lives in its address, after the #, which is never sent anywhere.

import { TABS } from "./tabs.js";

export const DEFAULTS = {
  text: "",
  question: "",
  notation: "auto",
  tab: "table",
  symbols: "TF",
  columns: "all",
  form: "dnf",
};
const SETTLING_MILLISECONDS = 150; // browsers limit how often the address may change

function choicesFor(field) {
  if (field === "tab") return Object.keys(TABS);
  const settings = Object.values(TABS).flatMap((tab) => tab.settings ?? []);
  const setting = settings.find(([name]) => name === field);
  if (setting) return Object.keys(setting[2]);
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

export function writeAddress(state) {
  const fields = Object.keys(DEFAULTS).filter((x) => x === "text" || state[x] !== DEFAULTS[x]);
  const address = `#${new URLSearchParams(fields.map((field) => [field, state[field]]))}`;
  clearTimeout(timer);
  timer = setTimeout(() => history.replaceState(null, "", address), SETTLING_MILLISECONDS);
}
