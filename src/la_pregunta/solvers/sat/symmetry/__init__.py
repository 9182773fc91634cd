"""Finds the symmetries of clauses, and breaks them."""
