"""Shown work in each of its written forms, and the public objects that offer those forms."""
