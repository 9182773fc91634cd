"""The notations in full: their grammars, and from their trees to formulas and back to text."""
