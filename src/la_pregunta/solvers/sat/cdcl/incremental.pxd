from la_pregunta.cnf.clauses cimport ClauseSet
from la_pregunta.native.memory cimport Done, IntVector
from la_pregunta.solvers.sat.cdcl.search cimport Cdcl

cdef enum:
    MOST_PATIENCE = 50


cdef class Incremental(Cdcl):
    cdef signed char *model
    cdef int settled  # how much of the trail `model` agrees with
    cdef ClauseSet given
    cdef int *first_supported  # by a variable: a clause of `given`, plus 1
    cdef IntVector next_supported
    cdef IntVector doubtful
    cdef long long first_conflict  # of this search
    cdef int patience  # the conflicts after which it is a plain one
    cdef IntVector avoided  # literals that the search is to make false where it can
    cdef int next_avoided
    cdef signed char *asked
    cdef IntVector wanted  # in which a caller may gather the next assumptions
    cdef IntVector spare  # in which the next assumptions are put in order
    cdef long long search_count
    cdef long long *missed  # by a literal: the search that it was first gone from, or CAME_BACK
    cdef int repeated  # how often one that CAME_BACK was propagated again
    cdef int unblamed  # an assumption that has failed, until someone asks why
    cdef IntVector blamed
    cdef Done remember(self, int clause) except -1
    cdef Done assume(self, IntVector literals) except -1
    cdef int place(self, int literal) except -1
    cdef void begin(self) noexcept nogil
    cdef Done take_assumption(self, int literal) except -1 nogil
    cdef Done blame(self) except -1
    cdef Done branch(self) except -1 nogil
    cdef int mending_literal(self) except -1 nogil
    cdef Done follow_trail(self) except -1 nogil
    cdef void backjump(self, int level) noexcept nogil
