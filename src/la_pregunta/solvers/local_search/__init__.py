"""Solvers that find assignments, but cannot prove that there is none or no cheaper one."""
