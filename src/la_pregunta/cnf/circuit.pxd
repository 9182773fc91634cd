from la_pregunta.expr.nodes cimport NodeTable

cdef enum:
    FALSE_LITERAL = 0
    TRUE_LITERAL = 1


cdef class Circuit(NodeTable):
    cdef readonly int variable_count
    cdef public int ranges
    cdef readonly list counts
    cdef public bint has_constraints
    cpdef int both(self, int first, int second) except -1
    cpdef int either(self, int first, int second) except -1
    cpdef int differ(self, int first, int second) except -1
