"""DPLL that probes literals before it branches."""
