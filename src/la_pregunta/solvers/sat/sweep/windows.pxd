cimport cython

from la_pregunta.cnf.circuit cimport Circuit
from la_pregunta.native.memory cimport Done, IntVector, Pool


@cython.final
cdef class Windows:
    cdef Circuit circuit
    cdef Pool pool
    cdef IntVector leaves
    cdef IntVector inner
    cdef signed char *sides  # of each node in the window: a bit for each of the two that reads it
    cdef int *rows  # where a node's table stands in `tables`
    cdef unsigned long long *tables
    cdef long long work
    cdef int agree(self, int first, int second) except -1
    cdef int widen_until_equal(self, int first, int second) except -1
    cdef Done reach(self, int node, int sides) except -1
    cdef int next_to_open(self, bint may_be_shared) noexcept
    cdef bint tables_agree(self, int first, int second) noexcept
