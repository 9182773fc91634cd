cimport cython

from la_pregunta.native.memory cimport Pool


@cython.final
cdef class Occurrences:
    cdef Pool pool
    cdef int *starts
    cdef int *clauses
