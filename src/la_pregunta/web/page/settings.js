// The settings above a tab. One that is left open shows what the server has chosen for it.

import { button, byId, html } from "./dom.js";

const place = byId("settings");
let controls = [];

function buttons({ field, name, labels }, change) {
  const choice = ([value, label]) => button(label, () => change({ [field]: value }), { value });
  const group = html("div", { class: "choice", role: "group", "aria-label": name }, Object.entries(labels).map(choice));
  const show = (value) => {
    for (const own of group.children) own.setAttribute("aria-pressed", own.value === value);
  };
  return [group, show];
}

function menu({ field, name, labels }, change) {
  const options = Object.entries(labels).map(([value, label]) => html("option", { value }, label));
  const choose = ({ target }) => change({ [field]: target.value });
  const select = html("select", { "aria-label": name, change: choose }, options);
  return [select, (value) => (select.value = value in labels ? value : options[0].value)];
}

export function showSettings(settings, state, change) {
  controls = settings.map((setting) => [setting, ...(setting.asButtons ? buttons : menu)(setting, change)]);
  place.replaceChildren(...controls.map(([, control]) => control));
  updateSettings(state);
}

export function updateSettings(state, chosen = {}) {
  for (const [{ field, isOccasional }, control, show] of controls) {
    show(chosen[field] ?? state[field]);
    control.hidden = Boolean(isOccasional) && !(field in chosen);
  }
}
