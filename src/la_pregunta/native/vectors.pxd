cdef extern from "vectors.h" nogil:
    enum: BLOCK_WORDS "LP_BLOCK_WORDS"
    void run_gates "lp_run_gates" (const int *gates, int count, unsigned long long *slots)
    enum: RANK "LP_RANK"
    void combine_rows "lp_combine_rows" (
        const float *rows, const int *chosen, const float *factors, int count, float *result
    )
    void take_rows "lp_take_rows" (double *target, int count, size_t width, int length)
    float inner "lp_inner" (const float *a, const float *b)
    void blend "lp_blend" (float *target, float kept, const float *other, float added)
