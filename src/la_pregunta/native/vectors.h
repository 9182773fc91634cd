/* The loops that need the widest vectors that the processor has. */
#ifndef LA_PREGUNTA_VECTORS_H
#define LA_PREGUNTA_VECTORS_H

#include <stddef.h>
#include <stdlib.h>

#define LP_BLOCK_WORDS 32

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__clang__)
#define LP_CHOSEN_AT_RUN_TIME \
    __attribute__((unused, target_clones("avx512f", "avx2", "default")))
#elif defined(__GNUC__)
#define LP_CHOSEN_AT_RUN_TIME __attribute__((unused))
#else
#define LP_CHOSEN_AT_RUN_TIME
#endif

#ifdef __GNUC__
typedef unsigned long long lp_vector __attribute__((vector_size(64), may_alias));
#define LP_UNROLLED _Pragma("GCC unroll 4")
#define LP_FULLY_UNROLLED _Pragma("GCC unroll 32")
#else
typedef unsigned long long lp_vector;
#define LP_UNROLLED
#define LP_FULLY_UNROLLED
#endif

/* A gate is (kind, target, first, second); `slots` is aligned to 64 bytes.
   Kinds: 0 a & b, 1 a & ~b, 2 ~a & ~b, 3 a ^ b. */
LP_CHOSEN_AT_RUN_TIME
static void lp_run_gates(const int *gate, int count, unsigned long long *slots) {
    enum { VECTORS = LP_BLOCK_WORDS * 8 / sizeof(lp_vector) };
    for (; count > 0; count--, gate += 4) {
        lp_vector *target = (lp_vector *)slots + (size_t)gate[1] * VECTORS;
        const lp_vector *a = (lp_vector *)slots + (size_t)gate[2] * VECTORS;
        const lp_vector *b = (lp_vector *)slots + (size_t)gate[3] * VECTORS;
        int i;
        switch (gate[0]) {
        case 0: LP_UNROLLED for (i = 0; i < VECTORS; i++) target[i] = a[i] & b[i]; break;
        case 1: LP_UNROLLED for (i = 0; i < VECTORS; i++) target[i] = a[i] & ~b[i]; break;
        case 2: LP_UNROLLED for (i = 0; i < VECTORS; i++) target[i] = ~(a[i] | b[i]); break;
        default: LP_UNROLLED for (i = 0; i < VECTORS; i++) target[i] = a[i] ^ b[i];
        }
    }
}

#define LP_RANK 16

/* The sum of `count` rows of LP_RANK entries, each times its factor. */
LP_CHOSEN_AT_RUN_TIME
static void lp_combine_rows(
    const float *rows, const int *chosen, const float *factors, int count, float *result
) {
    float sum[LP_RANK] = {0};
    int i, k;
    for (i = 0; i < count; i++) {
        const float *row = rows + (size_t)chosen[i] * LP_RANK;
        for (k = 0; k < LP_RANK; k++) sum[k] += factors[i] * row[k];
    }
    for (k = 0; k < LP_RANK; k++) result[k] = sum[k];
}

static inline float lp_inner(const float *a, const float *b) {
    float sum[4];
    int k;
    for (k = 0; k < 4; k++) {
        sum[k] = (a[k] * b[k] + a[k + 4] * b[k + 4]) + (a[k + 8] * b[k + 8] + a[k + 12] * b[k + 12]);
    }
    return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

static inline void lp_blend(
    float *__restrict target, float kept, const float *__restrict other, float added
) {
    int k;
    for (k = 0; k < LP_RANK; k++) target[k] = kept * target[k] + added * other[k];
}

/* Takes from `target` the `count` rows before it, each times its first entry. Rows are `width`
   apart; `length` entries count, and up to 31 more are read and spoilt. */
LP_CHOSEN_AT_RUN_TIME
static void lp_take_rows(double *target, int count, size_t width, int length) {
    int start, i, k;
    for (start = 0; start < length; start += 32) {
        const double *row = target - count * width;
        double sum[32];
        for (k = 0; k < 32; k++) sum[k] = target[start + k];
        for (i = 0; i < count; i++, row += width) {
            LP_FULLY_UNROLLED for (k = 0; k < 32; k++) sum[k] -= row[0] * row[start + k];
        }
        for (k = 0; k < 32; k++) target[start + k] = sum[k];
    }
}

#endif
