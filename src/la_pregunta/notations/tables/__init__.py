"""A module for each grammar, which tools/build_tables.py writes when the package is built."""
