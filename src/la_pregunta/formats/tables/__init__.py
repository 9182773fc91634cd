"""Truth tables as an input: from lines to cells, and from cells to inputs and outputs."""
