"""Formula text to formulas. core.lark defines the language."""
