"""The cactus and the cost-over-time plot of `compare`."""

from __future__ import annotations

from statistics import fmean

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from la_pregunta.comparison.trials import Trial
from la_pregunta.report.pictures.renderer import save_figure, without_mathtext

_DASHES = ("-", "--", ":", "-.")
_SAMPLES = 200


def plot_comparison(trials: list[Trial], path: str) -> None:
    labels = list(dict.fromkeys(trial.solver for trial in trials))
    has_costs = any(trial.improvements for trial in trials)
    figure = Figure(figsize=(12 if has_costs else 7.5, 4.5), layout="constrained")
    cactus, *others = figure.subplots(1, 1 + has_costs, squeeze=False)[0]
    for index, label in enumerate(labels):
        own = [trial for trial in trials if trial.solver == label]
        style = {"color": f"C{index % 10}", "linestyle": _DASHES[index // 10 % len(_DASHES)]}
        times = sorted(trial.seconds for trial in own if trial.solved)
        name = without_mathtext(label)
        cactus.plot(range(1, len(times) + 1), times, marker=".", label=name, **style)
        for axes in others:
            _draw_costs(axes, own, trials, style)
    cactus.set(title="Runs solved within a time", xlabel="runs solved", ylabel="seconds")
    cactus.xaxis.set_major_locator(MaxNLocator(integer=True))
    if any(trial.solved for trial in trials):
        cactus.set_yscale("log")
    for axes in others:
        axes.set(title="Cost over time", xlabel="seconds", ylabel="mean cost above the best found")
        axes.set_xscale("log")
        axes.set_yscale("symlog", linthresh=1)
        axes.set_ylim(bottom=-0.05)
    for axes in (cactus, *others):
        axes.grid(alpha=0.3)
    figure.legend(loc="outside right upper")
    save_figure(figure, path)


def _draw_costs(axes: Axes, own: list[Trial], trials: list[Trial], style: dict[str, str]) -> None:
    """Draws one solver's mean cost, from when each run that finds an assignment has one."""
    best: dict[str, int] = {}
    for trial in trials:
        if trial.cost is not None:
            best[trial.input] = min(trial.cost, best.get(trial.input, trial.cost))
    runs = [trial for trial in own if trial.improvements]
    if runs:
        start = max(trial.improvements[0][0] for trial in runs)
        end = 1.05 * max(trial.seconds for trial in trials)
        times = [start * (end / start) ** (step / _SAMPLES) for step in range(_SAMPLES + 1)]
        gaps = [
            fmean(
                min(cost for seconds, cost in run.improvements if seconds <= time) - best[run.input]
                for run in runs
            )
            for time in times
        ]
        axes.plot(times, gaps, drawstyle="steps-post", color=style["color"], ls=style["linestyle"])
