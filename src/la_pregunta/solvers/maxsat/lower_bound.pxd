from la_pregunta.native.memory cimport Done, IntVector, LongVector
from la_pregunta.solvers.maxsat.residual cimport Residual


cdef class Estimator(Residual):
    cdef long long slack
    cdef long long work_end  # of this estimate
    cdef bint may_rewrite
    cdef IntVector supposed
    cdef int *place  # of each supposed literal; -1 for a literal that is really true
    cdef int *reason
    cdef int *parent
    cdef IntVector sources  # the unit literals
    cdef int next_source
    cdef int conflict
    cdef int conflict_first
    cdef int conflict_second
    cdef IntVector set_clauses
    cdef IntVector set_units
    cdef IntVector set_marked
    cdef IntVector pending
    cdef signed char *marks
    cdef int set_start
    cdef signed char *is_harmless
    cdef IntVector lent_clauses
    cdef LongVector lent_amounts
    cdef Done estimate(self) except -1 nogil
    cdef void sort_sources(self) noexcept nogil
    cdef Done spend_unit_conflicts(self) except -1 nogil
    cdef Done spend_failed_literals(self) except -1 nogil
    cdef int fails(self, int literal) except -1 nogil
    cdef int propagate(self, int literal, int reason) except -1 nogil
    cdef inline int suppose(self, int literal, int reason, int parent) noexcept nogil
    cdef int last_open(self, int *members, int length) noexcept nogil
    cdef void retract(self, int size) noexcept nogil
    cdef void retract_spent(self) noexcept nogil
    cdef Done collect(self) except -1 nogil
    cdef Done collect_clause(self, int clause) except -1 nogil
    cdef long long set_weight(self) noexcept nogil
    cdef Done spend(self, bint may_rewrite) except -1 nogil
    cdef int rewrite(self, long long weight) except -1 nogil
    cdef Done reverse_chain(self, int literal, long long weight) except -1 nogil
    cdef int depth(self, int literal) noexcept nogil
