cimport cython

from la_pregunta.cnf.clauses cimport ClauseSet
from la_pregunta.native.memory cimport Done, IntVector

# The fields that stand before the literals of a clause.
cdef enum:
    SIZE = 0
    STATE = 1
    PIVOT = 2
    LINK = 3
    HEADER = 4


@cython.final
cdef class Steps:
    cdef IntVector arena
    cdef IntVector order
    cdef int given_count
    cdef int literal_end
    cdef IntVector pending
    cdef IntVector is_pending
    cdef IntVector buckets
    cdef int stored_count
    cdef Done take_given(self, ClauseSet clauses, object deadline) except -1
    cdef Done read(self, bytes lines) except -1
    cdef Done push(self, int literal) except -1
    cdef Done finish(self, bint is_deletion) except -1
    cdef Done add(self) except -1
    cdef Done delete(self) except -1
    cdef Done grow(self) except -1
    cdef int *bucket(self, int *literals, int size) noexcept
