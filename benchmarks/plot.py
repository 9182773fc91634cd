"""The README's plot: how many inputs of each public set are solved within a time."""

import json
from collections.abc import Mapping, Sequence

from benchmarks.inputs import ROOT
from benchmarks.programs import Result

_DATA = ROOT / "docs" / "pictures" / "public-sets.json"
_COLOURS = ("#3b4fc4", "#c2571a", "#6b7080")


def record_times(title: str, results: Mapping[str, Sequence[Result]], limit: float) -> None:
    """Replaces one panel's seconds, and draws all panels again."""
    panels = json.loads(_DATA.read_text("utf-8")) if _DATA.exists() else {}
    panels[title] = {
        name: sorted(round(result.seconds, 2) for result in column if result.verdict)
        for name, column in results.items()
    }
    _DATA.write_text(json.dumps(panels, sort_keys=True) + "\n", "utf-8")
    draw(panels, limit)


def draw(panels: dict[str, dict[str, list[float]]], limit: float) -> None:
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 3.2), layout="constrained")
    for place, title in enumerate(sorted(panels, reverse=True), 1):
        axes = figure.add_subplot(1, len(panels), place, title=title, xscale="log")
        programs = sorted(panels[title].items(), key=lambda item: item[0] != "la-pregunta")
        for (name, times), colour in zip(programs, _COLOURS, strict=False):
            counts = [0, *range(1, len(times) + 1), len(times)]
            label = f"{name}: {len(times)}"
            axes.step([times[0], *times, limit], counts, where="post", color=colour, label=label)
        axes.set(xlabel="seconds", ylabel="solved", xlim=(0.03, limit), ylim=(0, 40))
        axes.xaxis.set_major_formatter("{x:g}")
        axes.spines[["top", "right"]].set_visible(False)
        axes.legend(frameon=False, loc="upper left" if place == 1 else "lower right")
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "fixed"}):
        figure.savefig(_DATA.with_suffix(".svg"), metadata={"Date": None, "Creator": None})
