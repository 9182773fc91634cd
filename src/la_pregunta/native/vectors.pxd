cdef extern from "vectors.h" nogil:
    enum: BLOCK_WORDS "LP_BLOCK_WORDS"
    void run_gates "lp_run_gates" (const int *gates, int count, unsigned long long *slots)
