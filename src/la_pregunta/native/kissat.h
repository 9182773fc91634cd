/* Kissat's C interface, looked up in the library that holds it, and a timer on the CPU's time. */
#ifndef LA_PREGUNTA_KISSAT_H
#define LA_PREGUNTA_KISSAT_H

static void *(*lp_kissat_init)(void);
static void (*lp_kissat_add)(void *, int);
static void (*lp_kissat_reserve)(void *, int);
static int (*lp_kissat_solve)(void *);
static int (*lp_kissat_value)(void *, int);
static int (*lp_kissat_set_option)(void *, const char *, int);
static void (*lp_kissat_set_conflict_limit)(void *, unsigned);

#ifdef _WIN32
#include <io.h>
#define lp_block_size(block) 0
#define lp_find_kissat(path) 0
#define lp_call_regularly(handler, microseconds) ((void)0)
#else
#include <dlfcn.h>
#include <signal.h>
#include <sys/time.h>
#include <unistd.h>

#if defined(__APPLE__)
#include <malloc/malloc.h>
#define lp_block_size(block) malloc_size(block)
#elif defined(__linux__)
#include <malloc.h>
#define lp_block_size(block) malloc_usable_size(block)
#else
#define lp_block_size(block) 0
#endif

#define LP_FIND(name) (*(void **)&lp_##name = dlsym(library, #name))

static inline int lp_find_kissat(const char *path) {
    void *library = dlopen(path, RTLD_LAZY);
    return library && LP_FIND(kissat_init) && LP_FIND(kissat_add) && LP_FIND(kissat_reserve) &&
           LP_FIND(kissat_solve) && LP_FIND(kissat_value) && LP_FIND(kissat_set_option) &&
           LP_FIND(kissat_set_conflict_limit);
}

/* 0 microseconds ends the calls. */
static inline void lp_call_regularly(void (*handler)(int), int microseconds) {
    struct sigaction action = {.sa_flags = SA_RESTART};
    struct itimerval timer = {{0, microseconds}, {0, microseconds}};
    action.sa_handler = microseconds ? handler : SIG_IGN;
    sigaction(SIGVTALRM, &action, NULL);
    setitimer(ITIMER_VIRTUAL, &timer, NULL);
}
#endif

#endif
