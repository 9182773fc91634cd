"""The solver contract, the registry, the dispatcher, and a file per algorithm."""
