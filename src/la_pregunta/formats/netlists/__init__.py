"""Combinational circuits in AIGER, BLIF and ISCAS bench. Each reader fills a `Wiring`."""
