// Builds elements. Strings become text nodes, so nothing that a user typed is ever parsed as markup.

const SVG = "http://www.w3.org/2000/svg";

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== null) node.setAttribute(name, value);
  }
  for (const child of children.flat()) if (child || child === 0) node.append(child);
  return node;
}

/** An attribute that is a function listens for the event of its name. */
export function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS(SVG, tag), attributes, children);
}

export function button(label, click, attributes = {}) {
  return html("button", { type: "button", click, ...attributes }, label);
}

export const byId = (id) => document.getElementById(id);

export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** One stop for the Tab key, and the arrow keys within. */
export function moveByArrows(group, onMove = () => {}) {
  const items = [...group.children];
  items.forEach((item, place) => (item.tabIndex = place ? -1 : 0));
  group.addEventListener("keydown", (event) => {
    const place = items.indexOf(event.target);
    const next = { ArrowLeft: place - 1, ArrowRight: place + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    const target = items.at(next % items.length);
    for (const item of items) item.tabIndex = item === target ? 0 : -1;
    target.focus();
    onMove(target);
  });
}

export const sentence = (text) => capitalised(text) + (/[.?]$/.test(text) ? "" : ".");
export const summary = (text) => html("p", { class: "summary" }, text);
export const quiet = (text) => html("p", { class: "quiet" }, text);
export const stopped = (again) => html("p", {}, "Stopped. ", button("Ask again", again));
