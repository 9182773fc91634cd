"""The same formula in another form: minimal, as clauses, as a table or as a graph."""
