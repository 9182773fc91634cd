// The formula as a picture, with the value of every part. A click flips a variable.

import { assignment } from "./assignment.js";
import { html, svg } from "./dom.js";
import { downloads } from "./drawing.js";

const SMALLEST_SCALE = 0.55; // below which the picture scrolls

const truthOf = (box) => (box.value === null ? null : String(box.value));

function drawBox(box, flip) {
  const [[x, y], [width, height]] = [box.centre, box.size];
  const isVariable = box.variable !== null;
  const behaviour = isVariable && {
    role: "switch",
    tabindex: 0,
    "aria-checked": box.value,
    "aria-label": box.label,
    "data-key": box.variable,
    click: () => flip(box.variable),
    keydown: (event) => {
      if (event.key !== " " && event.key !== "Enter") return;
      event.preventDefault();
      flip(box.variable);
    },
  };
  const corner = { x: x - width / 2, y: y - height / 2 };
  return svg(
    "g",
    { class: truthOf(box), ...behaviour },
    svg("rect", { ...corner, width, height, rx: isVariable ? height / 2 : 6 }),
    svg("text", { x, y: y + 5 }, box.label),
    svg(
      "text",
      { class: "note", x: x + width / 2 + 3, y: y - 6, "text-anchor": "start" },
      box.number ?? { true: "T", false: "F" }[box.value],
    ),
  );
}

export function picture(content, state, change) {
  const { size: [width, height], boxes, arcs, roles, numbers } = content;
  const flip = (name) => {
    const others = state.flipped.filter((other) => other !== name);
    change({ flipped: others.length < state.flipped.length ? others : [...others, name] });
  };
  const drawing = svg(
    "svg",
    { class: "circuit", viewBox: `0 0 ${width} ${height}`, role: "group", "aria-label": "Formula" },
    arcs.map(({ points: [start, control, end], operand }) =>
      svg("path", { d: `M${start}Q${control} ${end}`, class: truthOf(boxes[operand]) }),
    ),
    roles.map(([x, y, role]) => svg("text", { class: "note", x, y: y + 3 }, role)),
    boxes.map((box) => drawBox(box, flip)),
  );
  drawing.style.width = `clamp(${SMALLEST_SCALE * width}px, 100%, ${1.2 * width}px)`;
  const hasVariables = boxes.some((box) => box.variable !== null);
  return [
    html(
      "p",
      { class: "summary" },
      `Here the formula is ${boxes[0].value}. `,
      hasVariables && html("span", { class: "quiet" }, "Click a variable to flip it."),
    ),
    assignment(numbers),
    html("div", { class: "scroll tall" }, drawing),
    downloads(content.picture),
  ];
}
