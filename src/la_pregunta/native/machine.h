/* The few things that Cython cannot say portably. */
#ifndef LA_PREGUNTA_MACHINE_H
#define LA_PREGUNTA_MACHINE_H

#include <stddef.h>
#include <stdint.h>

#ifdef _MSC_VER
#include <intrin.h>
#define lp_count_bits(word) ((int)__popcnt64(word))
#define lp_lowest_bit(word) ((int)_tzcnt_u64(word))
#define lp_prefetch(address) ((void)0)
#else
#define lp_count_bits(word) __builtin_popcountll(word)
#define lp_lowest_bit(word) __builtin_ctzll(word)
#define lp_prefetch(address) __builtin_prefetch(address)
#endif

#ifdef _WIN32
#include <io.h>
#include <process.h>
#else
#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

/* Large arrays are read at random, where huge pages save most of the address translation. */
static inline void lp_prefer_huge_pages(void *block, size_t size) {
#ifdef MADV_HUGEPAGE
    if (size >= (size_t)4 << 20) {
        size_t into_page = (uintptr_t)block & 4095;
        madvise((char *)block - into_page, size + into_page, MADV_HUGEPAGE);
    }
#endif
}

/* A blocking write to a pipe is whole unless it fails. */
static inline void lp_forward_then_exit(int source, int target) {
    char piece[32768];
    int size;
#ifndef _WIN32
    sigset_t timer; /* which is to pause the thread that solves */
    sigemptyset(&timer);
    sigaddset(&timer, SIGVTALRM);
    pthread_sigmask(SIG_BLOCK, &timer, NULL);
#endif
    while ((size = read(source, piece, sizeof piece)) > 0 && write(target, piece, size) == size) {
    }
    _exit(1);
}

#endif
