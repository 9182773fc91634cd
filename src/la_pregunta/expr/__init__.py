"""Formulas as a shared DAG: building, evaluating and printing."""
