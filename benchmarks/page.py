"""The page in Chromium: the time from a key to the verdict and the truth table on the screen."""

import shutil
import signal
import subprocess
from argparse import Namespace
from collections.abc import Iterator
from statistics import median

from benchmarks.programs import executable

_TYPED = ("(p -> q) & (q -> r) -> (p -> r)", "A'B + AB' + BC", "x > 5 && x < 3 || done")
_BETWEEN_KEYS = 150  # milliseconds
_STOPWATCH = """() => {
    window.delays = [];
    let pressed = null;
    addEventListener("keydown", (key) => (pressed = key.key.length === 1 ? key.timeStamp : null));
    new MutationObserver(() => {
        if (pressed === null || document.querySelector(".stale")) return;
        const start = pressed;
        pressed = null;
        requestAnimationFrame(() => delays.push(performance.now() - start));
    }).observe(document.body, { subtree: true, attributeFilter: ["class"] });
}"""


def page(options: Namespace) -> Iterator[list[str]]:
    from playwright.sync_api import sync_playwright

    words = [executable("la-pregunta"), "web", "--port", "0", "--no-browser"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as server:
        try:
            with sync_playwright() as playwright:
                tab = playwright.chromium.launch(
                    executable_path=shutil.which("chromium")
                ).new_page()
                tab.goto(server.stdout.readline().split()[4])
                tab.wait_for_selector(".truth")
                tab.evaluate(_STOPWATCH)
                for text in _TYPED:
                    tab.fill("#text", "")
                    tab.type("#text", text, delay=_BETWEEN_KEYS)
                delays = tab.evaluate("delays")
        finally:
            server.send_signal(signal.SIGINT)
    yield ["keys", "answered within 100 ms", "median", "slowest"]
    quick = sum(delay <= 100 for delay in delays)
    yield [
        str(sum(map(len, _TYPED))),
        str(quick),
        f"{median(delays):.0f} ms",
        f"{max(delays):.0f} ms",
    ]
