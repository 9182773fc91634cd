"""Formula text to formulas. formula.lark defines the language."""
