from la_pregunta.cnf.clauses cimport ClauseSet
from la_pregunta.native.memory cimport Done, IntVector
from la_pregunta.solvers.sat.cdcl.search cimport Cdcl

cdef enum:
    EXPLANATION = 1 << 29  # the glue of a reason that is not watched


cdef class BoundedSearch(Cdcl):
    cdef ClauseSet soft
    cdef ClauseSet relaxed
    cdef IntVector breakers  # the literal that breaks each wish
    cdef long long *price  # of making a literal true
    cdef IntVector priced
    cdef long long limit
    cdef signed char *guide  # the value that a decision gives a variable, unless that has a price
    # For the trail up to each place: its cost, and how many of `priced` the limit has ruled on.
    cdef long long *spent
    cdef int *forced_until
    cdef int counted
    cdef IntVector paid  # the places of the literals with a price
    cdef IntVector scratch
    cdef int refutation  # the conflict at level 0 that ended the search, or 0
    cdef bint is_hopeful  # a decision tries to mend a wish that `guide` breaks
    cdef int root_trail
    cdef int root_arena
    cdef Done set_prices(self) except -1
    cdef Done reset(self) except -1 nogil
    cdef void unwatch(self, int literal) noexcept nogil
    cdef Done fix(self, int literal) except -1 nogil
    cdef Done fix_if_possible(self, int literal) except -1 nogil
    cdef Done step(self) except -1 nogil
    cdef Done decide(self) except -1 nogil
    cdef void recount_from(self, int place) noexcept nogil
    cdef int propagate_all(self) except -1 nogil
    cdef int apply_limit(self) except -1 nogil
    cdef int explanation(self, long long spare) except -1 nogil
