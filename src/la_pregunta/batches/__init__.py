"""Many inputs: a row of JSON for each, from local processes or from a cluster."""
