"""Answers that look like the puzzle: shaded cells and lines, as text and as pictures."""
