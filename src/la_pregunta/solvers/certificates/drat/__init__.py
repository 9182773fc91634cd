"""The checker of DRAT proofs. It shares no search or propagation with the solvers."""
