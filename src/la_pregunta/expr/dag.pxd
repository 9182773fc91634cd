from la_pregunta.expr.name_table cimport NameTable
from la_pregunta.expr.nodes cimport NodeTable
from la_pregunta.native.memory cimport IntVector


cdef class Dag(NodeTable):
    cdef readonly list names
    cdef NameTable table
    cpdef int variable(self, str name) except -1
    cdef int variable_at(self, str text, int start, int end) except -1
    cpdef IntVector absorb(self, Dag other)
    cdef int copy_leaf(self, Dag other, int number) except -1
