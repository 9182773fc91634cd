"""The questions about all solutions: which, how many, what they share, and why there are none."""
