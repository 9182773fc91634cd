"""Runs searches: in turns, on several cores, by components and in child processes."""
