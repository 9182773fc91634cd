"""Answers as text for people, as JSON, and as competition lines."""
