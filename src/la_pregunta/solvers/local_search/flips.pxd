from la_pregunta.solvers.local_search.walker cimport IndexSet, Walker


cdef struct Tally:
    int true_count
    int supporters  # the xor of the variables of the true literals: with one, that variable
    long long guide


cdef class FlipState(Walker):
    cdef Tally *tallies
    cdef long long *score
    cdef long long *last_flip
    cdef IndexSet broken_hard  # empty clauses are in neither list, since no flip mends them
    cdef IndexSet broken_soft
    cdef IndexSet touched
    cdef readonly long long cost
    cdef long long penalty
    cdef bint breaks_only
    cdef void recount(self) noexcept nogil
    cdef void randomize(self) noexcept nogil
    cdef void flip(self, int variable) noexcept nogil
    cdef void flip_counting_breaks(self, int variable) noexcept nogil
    cdef void change_guide(self, int clause, long long change) noexcept nogil
    cdef int random_broken(self) noexcept nogil
    cdef inline int turn(self, int variable) noexcept nogil
    cdef inline void list_broken(self, int clause) noexcept nogil
    cdef inline void list_mended(self, int clause) noexcept nogil
    cdef inline void add_to_score(self, int variable, long long change) noexcept nogil
    cdef inline void add_to_scores(self, int clause, long long change) noexcept nogil
    cdef inline void note_best(self) noexcept nogil
