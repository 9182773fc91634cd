"""Our own solvers that prove an optimum."""
