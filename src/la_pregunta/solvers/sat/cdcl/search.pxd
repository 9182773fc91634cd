from la_pregunta.cnf.clauses cimport ClauseSet
from la_pregunta.native.memory cimport Done, IntVector
from la_pregunta.solvers.sat.cdcl.analyze cimport Learner

cdef enum:
    SEARCHING = 0
    SATISFIED = 1
    FAILED = 2


cdef class Cdcl(Learner):
    cdef readonly long long conflict_count
    cdef readonly int variable_count
    cdef readonly int longest_trail
    cdef signed char *phase  # the value that each variable had last, or is to try first
    cdef IntVector assumptions
    cdef IntVector late_units  # learned, and to be assigned when the search is next at level 0
    cdef int outcome
    cdef double recent_glue
    cdef double average_glue
    cdef long long next_restart
    cdef long long next_clean_up
    cdef long long clean_up_interval
    cdef int *glue_counts
    cdef public ClauseSet proof_steps
    cdef int proved_units
    cdef list lazy
    cdef bint has_lazy
    cdef readonly long long cut_count
    cdef public ClauseSet cuts
    cdef long long next_steering
    cdef long long next_separation
    cdef int literal_of(self, int dimacs) except -1
    cdef Done assume(self, IntVector literals) except -1
    cdef int advance(self, long long end) except -1 nogil
    cdef Done learn_from(self, int conflict) except -1 nogil
    cdef bint should_separate(self) noexcept nogil
    cdef int fails(self, int literal) except -1
    cdef int separate(self) except -1
    cdef Done add_cut(self, int *literals, int size) except -1 nogil
    cdef int lateness(self, int literal) noexcept nogil
    cdef bint should_restart(self) noexcept nogil
    cdef Done take_assumption(self, int literal) except -1 nogil
    cdef Done branch(self) except -1 nogil
    cdef void backjump(self, int level) noexcept nogil
    cdef int worth(self, int *fields) noexcept nogil
    cdef Done clean_up(self) except -1 nogil
    cdef Done log(self, int *literals, int size, bint kept) except -1 nogil
