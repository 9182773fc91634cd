"""Solvers that can prove that there is no assignment, or no cheaper one."""
