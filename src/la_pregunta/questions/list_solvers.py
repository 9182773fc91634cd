"""What users are told about the solvers."""

from __future__ import annotations

from typing import Any

from la_pregunta.solvers.registry import SOLVERS


def list_solvers() -> list[dict[str, Any]]:
    """Each solver's name, summary, abilities and settings, as `solvers --json` prints them."""
    return [
        {
            "name": solver.name,
            "summary": solver.summary,
            "optimizes": bool(solver.optimize),
            "complete": solver.complete,
            "general": solver.general,
            "proves": solver.proves,
            "settings": [
                {"name": s.name, "default": s.default, "allowed": s.allowed, "help": s.help}
                for s in solver.settings
            ],
        }
        for solver in SOLVERS.values()
    ]
