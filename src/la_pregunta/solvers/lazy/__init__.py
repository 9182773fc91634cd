"""Constraints that a search checks as it goes, and that answer with cuts."""
