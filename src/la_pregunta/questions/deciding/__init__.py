"""The questions whose answer is one assignment, or that there is none."""
