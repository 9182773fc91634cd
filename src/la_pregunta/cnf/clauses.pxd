cimport cython

from la_pregunta.native.memory cimport Done, IntVector, LongVector

cdef enum:
    HARD = -1


@cython.final
cdef class ClauseSet:
    cdef IntVector literals
    cdef IntVector starts
    cdef readonly LongVector weights
    cdef public int variable_count
    cdef readonly int count
    cdef readonly int longest
    cdef Done close(self, long long weight) except -1 nogil
    cdef Done append_from(self, ClauseSet other, int clause) except -1 nogil

    cdef inline long long weight(self, int clause) noexcept nogil:
        return HARD if self.weights is None else self.weights.data[clause]


cdef inline int from_signed(int literal) noexcept nogil:
    return 2 * literal if literal > 0 else 1 - 2 * literal


cdef inline int to_signed(int literal) noexcept nogil:
    return -(literal >> 1) if literal & 1 else literal >> 1
