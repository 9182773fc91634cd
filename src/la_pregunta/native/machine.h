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
#include <time.h>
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

/* Reads signal numbers from a pipe, which a timer keeps busy. Returns 0 once `grace` seconds have
   passed since the limit, SIGINT that long after Ctrl-C, and -1 if the pipe fails. */
static inline int lp_wait_until_overdue(int signals, double limit, double grace) {
#ifndef _WIN32
    sigset_t all;
    struct timespec clock;
    unsigned char number = 0;
    double now, end = -1;
    int cause = 0;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, NULL);
    do {
        clock_gettime(CLOCK_MONOTONIC, &clock);
        now = clock.tv_sec + 1e-9 * clock.tv_nsec;
        if (end < 0) end = now + limit + grace;
        if (number == SIGINT && now + grace < end) end = now + grace, cause = SIGINT;
        if (now >= end) return cause;
    } while (read(signals, &number, 1) == 1);
#endif
    return -1;
}

static inline void lp_write_then_exit(int target, const char *text, int size, int status) {
    if (isatty(2) && write(2, "\r\033[K", 4) < 0) _exit(status); /* a progress line */
    _exit(write(target, text, size) == size ? status : 2);
}

#endif
