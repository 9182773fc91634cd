cimport cython

from la_pregunta.cnf.circuit cimport Circuit
from la_pregunta.native.memory cimport IntVector


@cython.final
cdef class Template:
    cdef IntVector gates
    cdef IntVector literals
    cdef int output
    cdef int apply(self, Circuit circuit, IntVector inputs) except -1
