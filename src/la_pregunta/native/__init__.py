"""Memory, random numbers, a heap and machine instructions for the compiled kernels."""
