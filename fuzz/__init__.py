"""What `make fuzz` runs. The tests run a short, seeded share of the same checks."""
