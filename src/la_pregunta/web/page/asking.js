// Queries to the server. A new one on a channel cancels the old one, whose answer is never used.

import { byId } from "./dom.js";

const QUIET_MILLISECONDS = 400; // before progress is shown
const LIMIT_SECONDS = 30;
const UNREACHABLE = "the server does not answer; is `la-pregunta web` still running?";

const running = new Map();
const progress = byId("progress");
const [bar, clock, stopButton] = progress.children;

const failure = (text) => ({ error: { text, notations: [] }, warnings: [] });

/** Calls `show` with the answer, unless a newer query has taken the channel. */
export async function ask(channel, query, show) {
  cancel(channel);
  const own = { controller: new AbortController(), start: performance.now(), show };
  running.set(channel, own);
  let content;
  try {
    const response = await fetch("ask", {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(query),
      signal: own.controller.signal,
    });
    content = await response.json();
  } catch {
    content = failure(UNREACHABLE);
  }
  if (running.get(channel) !== own) return;
  running.delete(channel);
  showProgress();
  show(content);
}

export function cancel(channel) {
  running.get(channel)?.controller.abort();
  running.delete(channel);
  showProgress();
}

function stopAll() {
  for (const [channel, { show }] of [...running]) {
    cancel(channel);
    show({ stopped: true, warnings: [] });
  }
}

function showProgress() {
  const starts = [...running.values()].map(({ start }) => start);
  const elapsed = performance.now() - Math.min(...starts);
  progress.hidden = elapsed < QUIET_MILLISECONDS;
  if (progress.hidden) return;
  bar.value = elapsed / 1000 / LIMIT_SECONDS;
  clock.textContent = `Working, ${(elapsed / 1000).toFixed(1)} s`;
}

setInterval(showProgress, 100);
stopButton.addEventListener("click", stopAll);
addEventListener("keydown", (event) => event.key === "Escape" && stopAll());
