"""The sizes beyond which input is refused. docs/limits.md states them for users."""

MAX_TEXT_BYTES = 1 << 30
MAX_VARIABLES = 50_000_000
MAX_CARDINALITY = 1_000_000_000
MAX_LISTED_ROWS = 1 << 20  # in Σm(…) and its kin
MAX_DIGITS = 1000  # of a number in a term
MAX_OBJECTIVE_DIGITS = 4000  # Python refuses to print a number with many more
MAX_EXPANSION = 20_000_000  # steps of all loops and ranges in one text
MAX_WIDE_PAIRS = 2_000_000  # of terms that alldifferent compares bit by bit
MAX_CONDITION_DEPTH = 150
MAX_TEST_ROWS = 10_000  # that the related tests of a condition can have, in a table or a count
MAX_TABLE_VARIABLES = 20
MAX_SIMPLIFY_VARIABLES = 5000
MAX_SIMPLIFY_TERMS = 50_000  # before they are minimised
MAX_ROW_VARIABLES = 16  # of a form that is found row by row: minterms, maxterms and ANF
MAX_ALTERNATIVES = 1000
MAX_WRITTEN_LITERALS = 1_000_000  # of a formula of NAND or NOR gates in the JSON
MAX_TABULATED_TERMS = 2000  # in all tables of Quine-McCluskey together
MAX_TABLE_COLUMNS = 100
MAX_PICTURE_NODES = 500
MAX_TOTAL_WEIGHT = (1 << 63) - 1
