"""Our own solvers that decide whether there is an assignment."""
