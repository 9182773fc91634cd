cimport cython

from la_pregunta.cnf.circuit cimport Circuit
from la_pregunta.cnf.clauses cimport ClauseSet
from la_pregunta.native.memory cimport Done, IntVector


@cython.final
cdef class SweepProof:
    cdef ClauseSet steps
    cdef int input_count
    cdef int variable_count
    cdef IntVector old_names
    cdef IntVector new_names
    cdef int old(self, int literal) noexcept
    cdef int new(self, int literal) noexcept
    cdef Done write(self, int first, int second, int third, int fourth, int fifth) except -1
    cdef Done define(self, Circuit circuit, int node) except -1
    cdef Done equate(self, int first, int second, int left, int right, int inner) except -1
    cdef Done copied(self, Circuit old, int node, Circuit new, int image) except -1
    cdef Done spell_out_xors(self, Circuit circuit) except -1
    cdef Done learned(self, ClauseSet lemmas) except -1
