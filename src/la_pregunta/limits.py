"""The sizes beyond which input is refused. docs/limits.md states them for users."""

MAX_TEXT_BYTES = 1 << 30
MAX_VARIABLES = 50_000_000
MAX_CARDINALITY = 1_000_000_000
MAX_TOTAL_WEIGHT = (1 << 63) - 1
