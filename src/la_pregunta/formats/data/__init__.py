"""Files of constant data for a model: grids, CSV, JSON and graphs."""
