from la_pregunta.expr.name_table cimport NameTable
from la_pregunta.expr.nodes cimport NodeTable
from la_pregunta.native.memory cimport IntVector


cdef class Dag(NodeTable):
    cdef readonly list names
    cdef NameTable table
    cdef readonly dict payloads
    cdef readonly dict variables
    cdef dict constants
    cdef readonly dict opaque
    cpdef int value(self, object variable) except -1
    cpdef int constant(self, object value) except -1
    cpdef int operator_of(self, int number) except -1
    cpdef int variable(self, str name) except -1
    cdef int variable_at(self, str text, int start, int end) except -1
    cpdef IntVector absorb(self, Dag other)
    cdef int copy_leaf(self, Dag other, int number) except -1
