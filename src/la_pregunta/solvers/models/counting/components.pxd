cimport cython

from la_pregunta.native.memory cimport Done, Pool


cdef struct Component:
    int start  # of its variables in the splitter's array
    int end
    int clause_count
    int last_clause
    bint is_met  # by the phases, so that it surely has a model
    unsigned long long key[2]


@cython.final
cdef class Splitter:
    cdef Pool pool
    cdef object clauses
    cdef int *literals
    cdef int *starts
    cdef int *occurrence_starts
    cdef int *occurrences
    cdef unsigned long long *variable_hashes
    cdef unsigned long long *clause_hashes
    cdef long long *variable_stamps
    cdef long long *clause_stamps
    cdef long long stamp
    cdef signed char *value
    cdef signed char *phase
    cdef int *variables
    cdef int *uses
    cdef int *earlier
    cdef Component *found
    cdef long long work
    cdef Done list_occurrences(self, int variable_count, int clause_count, object deadline) except -1
    cdef int split(self, int start, int end) noexcept nogil
    cdef void grow(self, Component *component) noexcept nogil
