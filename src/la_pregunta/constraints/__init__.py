"""Global constraints, a file for each. constraint.py says what such a file provides."""
