from la_pregunta.native.memory cimport Done, IntVector, LongVector, Pool


cdef class Residual:
    cdef Pool pool
    cdef int variable_count
    cdef IntVector literals
    cdef IntVector starts
    cdef LongVector weights
    cdef long long *unit_change  # weight that rewriting has taken from each literal's unit clauses
    cdef IntVector undo_places  # a clause, or minus a literal
    cdef LongVector undo_amounts
    cdef signed char *value  # of each literal: 1, -1, or 0 while unassigned
    cdef IntVector trail
    cdef long long emptied
    cdef long long work
    cdef long long cost
    cdef long long *unit
    cdef IntVector open_literals
    cdef IntVector open_clauses
    cdef IntVector links
    cdef int *link_starts
    cdef IntVector forced  # the literals of hard unit clauses
    cdef Done assign(self, int literal) except -1 nogil
    cdef Done take_weight(self, int clause, long long amount) except -1 nogil
    cdef Done take_unit(self, int literal, long long amount) except -1 nogil
    cdef Done add_clause(self, int first, int second, int third, long long weight) except -1 nogil
    cdef void restore(self, int trail_size, int undo_size, int clause_count) noexcept nogil
    cdef int scan(self) except -1 nogil
    cdef Done link(self) except -1 nogil


cdef enum:
    # The fields of an open clause.
    CLAUSE = 0
    FIRST = 1
    LENGTH = 2
    OPEN_FIELDS = 3
    # The fields of a link: CLAUSE, and two other literals. A binary clause's second is 0, which is
    # always false; a long clause has minus its length, and its place in `open_literals`.
    LINK_FIELDS = 3
