"""The separators, which find the cuts of lazy constraints."""
