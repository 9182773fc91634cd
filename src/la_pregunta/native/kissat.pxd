ctypedef void (*Handler)(int signal) noexcept nogil

cdef extern from "kissat.h" nogil:
    bint find_kissat "lp_find_kissat" (const char *path)
    void *kissat_init "lp_kissat_init" ()
    void kissat_add "lp_kissat_add" (void *solver, int literal)
    void kissat_reserve "lp_kissat_reserve" (void *solver, int variables)
    int kissat_solve "lp_kissat_solve" (void *solver)
    int kissat_value "lp_kissat_value" (void *solver, int literal)
    int kissat_set_option "lp_kissat_set_option" (void *solver, const char *name, int value)
    void kissat_set_conflict_limit "lp_kissat_set_conflict_limit" (void *solver, unsigned int more)
    size_t block_size "lp_block_size" (void *block)
    void call_regularly "lp_call_regularly" (Handler handler, int microseconds)
    int read(int descriptor, char *buffer, int size)
    int write(int descriptor, const char *buffer, int size)
