"""Reasoning about xor constraints."""
