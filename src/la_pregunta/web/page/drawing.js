// A picture from the server, which fits the page, can be enlarged, and can be downloaded.

import { button, html } from "./dom.js";

const NARROW = "(max-width: 620px)";
const SMALLEST_SCALE = 0.35; // a picture that would have to shrink more starts at full size
const PNG_SCALE = 2; // pixels of the file for each of the picture, so that it prints well
const LONGEST_PNG_SIDE = 8000;

const addressOf = (source) => `data:image/svg+xml,${encodeURIComponent(source)}`;

function save(href, download) {
  html("a", { href, download }).click();
}

async function savePng(source, name) {
  const image = html("img", { src: addressOf(source) });
  await image.decode();
  const scale = Math.min(PNG_SCALE, LONGEST_PNG_SIDE / Math.max(image.width, image.height));
  const [width, height] = [image.width, image.height].map((side) => Math.round(scale * side));
  const canvas = html("canvas", { width, height });
  canvas.getContext("2d").drawImage(image, 0, 0, width, height);
  save(canvas.toDataURL(), name);
}

export function downloads({ svg, file }) {
  return html(
    "div",
    { class: "downloads" },
    "Download",
    button("SVG", () => save(addressOf(svg), `${file}.svg`), { "aria-label": "Download as SVG" }),
    button("PNG", () => savePng(svg, `${file}.png`), { "aria-label": "Download as PNG" }),
  );
}

/** As an image, in which nothing can run. `narrow` is the same picture laid out for a phone. */
export function drawing(picture) {
  const image = html("img", { class: "drawing", src: addressOf(picture.svg), alt: picture.alt });
  const narrow = picture.narrow && html("source", { media: NARROW, srcset: addressOf(picture.narrow) });
  const frame = html("div", { class: "frame" }, html("picture", {}, narrow, image));
  const toggle = () => {
    enlarge.textContent = frame.classList.toggle("enlarged") ? "Fit" : "Full size";
    frame.scrollLeft = (frame.scrollWidth - frame.clientWidth) / 2;
  };
  const enlarge = button("Full size", toggle, { hidden: "" });
  const begin = () => SMALLEST_SCALE * image.naturalWidth > frame.clientWidth && toggle();
  image.addEventListener("load", begin, { once: true });
  new ResizeObserver(() => {
    enlarge.hidden = image.naturalWidth <= frame.clientWidth;
  }).observe(image);
  const tools = downloads(picture);
  tools.prepend(enlarge);
  return html("figure", {}, frame, tools);
}
