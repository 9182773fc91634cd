from la_pregunta.cnf.clauses cimport ClauseSet
from la_pregunta.native.memory cimport IntVector
from la_pregunta.solvers.sat.cdcl.watches cimport Propagator

cdef struct Pair:
    int first
    int second

cdef class Prober(Propagator):
    cdef ClauseSet clauses
    cdef int open_count
    cdef int *bucket_starts
    cdef int *pair_ends
    cdef int *long_starts
    cdef Pair *buckets
    cdef int *open_literals
    cdef double *impact
    cdef double *next_impact
    cdef double *weight  # a literal's impact, or 0 while it has a value
    cdef int *supposed
    cdef int supposed_count
    cdef double gain
    cdef double shrinking[8]

    cdef void file_open_clauses(self) noexcept nogil
    cdef void file_clause(self, int start, int size) noexcept nogil
    cdef void refine_impacts(self) noexcept nogil
    cdef bint probe(self, int literal) noexcept nogil
    cdef inline void suppose(self, int literal) noexcept nogil
    cdef bint visit_long(self, int literal) noexcept nogil
    cdef void retract(self) noexcept nogil
