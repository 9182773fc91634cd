"""Answers and shown work as text, JSON, LaTeX and pictures."""
