"""Checks the certificate behind a "none". It shares no code with the solvers that make them."""
