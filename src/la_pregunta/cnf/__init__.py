"""Flat clause sets, and the way from a formula to them: circuit, cardinality, Tseitin."""
