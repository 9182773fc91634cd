"""What `check` found, as text and as JSON."""

from __future__ import annotations

from la_pregunta.questions.checking.judging import Ruling
from la_pregunta.report.json_text import lines_json

_VERDICTS = {True: "Right", False: "Wrong", None: "Unknown"}


def ruling_sentence(ruling: Ruling) -> str:
    return f"{_VERDICTS[ruling.is_right]}: {ruling.reason}.\n"


def ruling_content(ruling: Ruling) -> dict[str, object]:
    return {
        "question": "check",
        "right": ruling.is_right,
        "reason": ruling.reason,
        "broken": lines_json(ruling.broken),
        "cost": ruling.cost,
        "objective": ruling.objective,
    }
