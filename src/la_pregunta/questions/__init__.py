"""The questions that users ask. `ask.py` leads from a request to its checked answer."""
