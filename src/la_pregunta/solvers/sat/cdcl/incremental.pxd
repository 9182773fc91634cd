from la_pregunta.cnf.clauses cimport ClauseSet
from la_pregunta.native.memory cimport Done, IntVector
from la_pregunta.solvers.sat.cdcl.search cimport Cdcl


cdef class Incremental(Cdcl):
    cdef signed char *model
    cdef int settled  # how much of the trail `model` agrees with
    cdef ClauseSet given
    cdef int *first_supported  # by a variable: a clause of `given`, plus 1
    cdef IntVector next_supported
    cdef IntVector doubtful
    cdef long long repair_end
    cdef IntVector avoided  # literals that the search is to make false where it can
    cdef int next_avoided
    cdef signed char *asked
    cdef IntVector spare  # in which the next assumptions are put in order
    cdef int repeated  # how often an assumption was propagated again
    cdef Done remember(self, int clause) except -1
    cdef Done assume(self, IntVector literals) except -1
    cdef int place(self, int literal) except -1
    cdef void begin(self) noexcept nogil
    cdef Done branch(self) except -1 nogil
    cdef int mending_literal(self) except -1 nogil
    cdef Done follow_trail(self) except -1 nogil
    cdef void backjump(self, int level) noexcept nogil
