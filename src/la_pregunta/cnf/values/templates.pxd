cimport cython

from la_pregunta.cnf.circuit cimport Circuit
from la_pregunta.native.memory cimport IntVector


@cython.final
cdef class Template:
    cdef IntVector gates  # number, operator, left and right of each that the output needs
    cdef IntVector literals  # in the circuit, of each node of the pattern
    cdef int output
    cdef int apply(self, Circuit circuit, IntVector inputs) except -1
