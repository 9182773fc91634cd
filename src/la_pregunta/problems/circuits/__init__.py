"""What questions about circuits need: miters, PLAs and two-level functions."""
