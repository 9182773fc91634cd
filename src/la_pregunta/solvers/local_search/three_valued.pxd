from la_pregunta.solvers.local_search.walker cimport IndexSet, Walker

cdef enum:
    UNDEFINED = 2


cdef class ThreeValuedState(Walker):
    cdef bint optimistic
    cdef long long *guides
    cdef int *counts  # of each clause: its false, its true and its undefined literals
    cdef double *worth
    cdef double true_worth
    cdef long long *last_move
    cdef IndexSet undefined
    cdef IndexSet untrue
    cdef IndexSet touched
    cdef long long untrue_guide
    cdef long long lost_guide
    cdef long long cost
    cdef int lost_hard
    cdef void move(self, int variable, int value) noexcept nogil
    cdef void account(self, int clause, int sign) noexcept nogil
    cdef int best_definite(self, int variable) noexcept nogil
    cdef void note_best(self) noexcept nogil

    cdef inline double gain(self, int variable, int value) noexcept nogil:
        return self.worth[3 * variable + value] - self.worth[3 * variable + self.value[variable]]
