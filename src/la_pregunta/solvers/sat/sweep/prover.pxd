from la_pregunta.cnf.circuit cimport Circuit
from la_pregunta.native.memory cimport Done, IntVector
from la_pregunta.solvers.sat.cdcl.search cimport Cdcl


cdef class Prover(Cdcl):
    cdef Circuit circuit
    cdef IntVector depths
    cdef signed char *is_loaded
    cdef int *needed_in  # the last question in which a variable had to be decided
    cdef int question
    cdef int scanned
    cdef IntVector clause
    cdef Done ask(self, int first, int second) except -1
    cdef Done load_cone(self, int top) except -1
    cdef Done add_short(self, int first, int second, int third) except -1
    cdef void need(self, int variable) noexcept nogil
    cdef Done branch(self) except -1 nogil
    cdef void backjump(self, int level) noexcept nogil
