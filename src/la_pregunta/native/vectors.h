/* Gates over blocks of 2,048 assignments, in the widest vectors that the processor has. */
#ifndef LA_PREGUNTA_VECTORS_H
#define LA_PREGUNTA_VECTORS_H

#include <stddef.h>
#include <stdlib.h>

#define LP_BLOCK_WORDS 32

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__clang__)
#define LP_CHOSEN_AT_RUN_TIME __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define LP_CHOSEN_AT_RUN_TIME
#endif

#ifdef __GNUC__
typedef unsigned long long lp_vector __attribute__((vector_size(64), may_alias));
#define LP_UNROLLED _Pragma("GCC unroll 4")
#else
typedef unsigned long long lp_vector;
#define LP_UNROLLED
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

#endif
