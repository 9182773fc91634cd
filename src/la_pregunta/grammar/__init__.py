"""From formula text to formulas: one lexer and one parser run the grammar of each notation."""
