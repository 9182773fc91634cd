"""The check of each line of a derivation, which shares nothing with the search."""
