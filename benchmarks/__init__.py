"""Whole processes, ours beside the peers'. docs/benchmarks.md has the method and the figures."""
