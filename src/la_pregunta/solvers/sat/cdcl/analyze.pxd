from la_pregunta.native.heap cimport Heap
from la_pregunta.native.memory cimport Done, IntVector
from la_pregunta.solvers.sat.cdcl.watches cimport Propagator

cdef enum:
    # Set in a learned clause's glue when it has taken part in a conflict since the last clean-up.
    USED = 1 << 30


cdef class Learner(Propagator):
    cdef Heap order
    cdef double *activity
    cdef double bump_size
    cdef double decay
    cdef signed char *marks
    cdef IntVector marked
    cdef IntVector learned
    cdef IntVector pending
    cdef IntVector level_stamps
    cdef int stamp
    cdef int glue
    cdef int analyze(self, int conflict) except -1 nogil
    cdef void bump(self, int variable) noexcept nogil
    cdef Done mark(self, int variable, int mark) except -1 nogil
    cdef void clear_marks(self) noexcept nogil
    cdef Done measure_glue(self) except -1 nogil
    cdef int is_redundant(self, int variable) except -1 nogil
    cdef Done blame_decisions(self, int literal) except -1 nogil
