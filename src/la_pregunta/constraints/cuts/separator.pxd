from la_pregunta.cnf.clauses cimport ClauseSet
from la_pregunta.native.memory cimport IntVector


cdef class Separator:
    cdef public long long work
    cpdef ClauseSet cuts(self, IntVector values)
    cpdef repair(self, IntVector values)
