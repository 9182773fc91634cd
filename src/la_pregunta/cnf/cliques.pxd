cimport cython

from la_pregunta.native.memory cimport IntVector, Pool

@cython.final
cdef class Cliques:
    cdef Pool pool
    cdef signed char *adjacent
    cdef Py_ssize_t width
    cdef IntVector vertices
    cdef IntVector starts
    cdef readonly int count
