"""A solver's setting, declared once with its default, its range and its help."""

from __future__ import annotations

from la_pregunta.errors import UsageError

_SWITCH = {"true": True, "on": True, "yes": True, "1": True}
_SWITCH |= {"false": False, "off": False, "no": False, "0": False}


class Setting:
    """One tunable value of a solver. Its type is that of its default."""

    __slots__ = ("choices", "default", "help", "high", "low", "name")

    def __init__(
        self,
        name: str,
        default: bool | float | str,
        help: str,
        *,
        low: float = 0,
        high: float = 10**18,
        choices: tuple[str, ...] = (),
    ) -> None:
        self.name = name
        self.default = default
        self.help = help
        self.low = low
        self.high = high
        self.choices = choices

    @property
    def allowed(self) -> str:
        if isinstance(self.default, bool):
            return "true or false"
        if self.choices:
            return " or ".join(self.choices)
        kind = "a whole number" if isinstance(self.default, int) else "a number"
        return f"{kind} from {self.low}" + (f" to {self.high}" if self.high < 10**18 else "")

    def read(self, given: object) -> bool | float | str:
        """Converts and checks a value from the command line or from Python."""
        text = str(given).lower()
        if isinstance(self.default, bool):
            if text in _SWITCH:
                return _SWITCH[text]
        elif isinstance(self.default, str):
            if text in self.choices:
                return text
        else:
            try:
                number = type(self.default)(text)
            except ValueError:
                pass
            else:
                if self.low <= number <= self.high:
                    return number
        raise UsageError(f"the setting {self.name} takes {self.allowed}, not {given!r}")
