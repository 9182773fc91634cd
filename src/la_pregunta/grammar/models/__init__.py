"""Numbers, words, arrays and loops in the standard notation."""
