"""Shown work as data: truth tables, Karnaugh maps, rewriting by laws, and searches."""
