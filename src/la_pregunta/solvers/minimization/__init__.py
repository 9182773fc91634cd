"""Two-level minimisation: the smallest sum of products for a function given as cubes."""
