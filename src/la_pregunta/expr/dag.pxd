from la_pregunta.expr.nodes cimport NodeTable
from la_pregunta.native.memory cimport IntVector


cdef class Dag(NodeTable):
    cdef readonly list names
    cdef readonly dict node_of
    cpdef int variable(self, str name) except -1
    cpdef IntVector absorb(self, Dag other)
