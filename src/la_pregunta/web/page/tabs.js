// What each tab is called, what can be set in it, and how it shows the server's content.

import { assignment } from "./assignment.js";
import { blocks, words } from "./blocks.js";
import { button, html, quiet, sentence, summary } from "./dom.js";
import { drawing } from "./drawing.js";
import { picture } from "./picture.js";
import { table } from "./table.js";

const FEW_FORMS = 3; // more alternatives than these are folded away

function steps(content) {
  const shown = content.picture && drawing(content.picture);
  return content.chosen.method === "tree" ? [shown, blocks(content.blocks)] : [blocks(content.blocks), shown];
}

function minimal(content, state, change) {
  const { form } = content.chosen;
  const derive = () => change({ tab: "steps", method: "laws", goal: form === "shortest" ? "" : form });
  const result = ({ paragraph }) => html("div", { class: "result" }, words(paragraph));
  const others = content.alternatives.map(result);
  const title = html("summary", {}, others.length > 1 ? "The other minimal forms" : "The other minimal form");
  return [
    ...content.results.map(result),
    blocks(content.notes),
    others.length > 0 && html("details", { open: others.length <= FEW_FORMS ? "" : null }, title, others),
    ...content.cautions.map((text) => html("p", { class: "remark warning" }, sentence(text))),
    content.is_derivable && html("p", { class: "actions" }, button("Derive it by laws", derive)),
    content.picture && drawing(content.picture),
    content.no_picture && quiet(sentence(content.no_picture)),
    blocks(content.work),
  ];
}

function solutions({ conflict, count, noun, solutions: found }) {
  if (conflict) {
    const line = (text) =>
      text.startsWith(" ") ? html("code", { class: "quoted" }, text.trim()) : html("p", {}, text);
    return [summary("There is no solution."), ...conflict.map(line)];
  }
  if (!found.length) return [summary(`There is no ${noun}.`)];
  const rest = count === String(found.length) ? "." : `. These are the first ${found.length}.`;
  return [
    summary(count === "1" ? `There is exactly one ${noun}.` : `${count} ${noun}s${rest}`),
    html("ol", { class: "solutions" }, found.map((one) => html("li", {}, assignment(one)))),
  ];
}

// A setting that `isOccasional` is shown only where the server says that it applies.
export const TABS = {
  table: {
    title: "Truth table",
    show: table,
    settings: [
      { field: "symbols", name: "Symbols", labels: { TF: "T / F", "01": "0 / 1", VF: "V / F" } },
      {
        field: "columns",
        name: "Columns",
        labels: { all: "With subformulas", result: "Result only" },
        isOccasional: true,
      },
    ],
  },
  steps: {
    title: "Steps",
    show: steps,
    settings: [
      {
        field: "method",
        name: "Method",
        labels: { laws: "By laws", tree: "Truth tree", search: "By clauses" },
        asButtons: true,
      },
      {
        field: "goal",
        name: "Goal",
        labels: { "": "To the shortest form", dnf: "To a sum of products", cnf: "To a product of sums" },
        isOccasional: true,
      },
    ],
  },
  minimal: {
    title: "Minimal form",
    show: minimal,
    settings: [
      {
        field: "form",
        name: "Form",
        labels: {
          dnf: "Sum of products",
          cnf: "Product of sums",
          shortest: "Shortest form",
          minterms: "Minterms (Σm)",
          maxterms: "Maxterms (ΠM)",
          primes: "Prime implicants (Quine-McCluskey)",
          nand: "NAND alone",
          nor: "NOR alone",
          anf: "Exclusive or of products (ANF)",
        },
      },
    ],
  },
  picture: {
    title: "Picture",
    show: (content, state, change) => (content.boxes ? picture(content, state, change) : [drawing(content.picture)]),
    settings: [
      { field: "drawn", name: "Picture", labels: { parts: "Parts and values", gates: "Circuit" }, asButtons: true },
      {
        field: "gates",
        name: "Gates",
        labels: { "": "As typed", dnf: "Sum of products", cnf: "Product of sums", nand: "NAND alone", nor: "NOR alone" },
        isOccasional: true,
      },
    ],
  },
  solutions: { title: "Solutions", show: solutions, settings: [] },
};
