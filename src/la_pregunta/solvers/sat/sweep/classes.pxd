cimport cython

from la_pregunta.cnf.circuit cimport Circuit
from la_pregunta.native.memory cimport Done, IntVector, Pool


cdef struct Split:
    int round
    int former_leader
    int node


@cython.final
cdef class Classes:
    cdef Circuit circuit
    cdef int goal
    cdef Pool pool
    cdef unsigned long long *words
    cdef int *leaders
    cdef Split *splits  # a hash table of the classes that this round has made
    cdef int split_bits
    cdef int round
    cdef unsigned long long random
    cdef readonly bytes model
    cdef int simulate(self) except -1
    cdef void split_off(self, int node) noexcept
    cdef Done refine_near(self, signed char *value) except -1


cdef inline unsigned long long word_of(unsigned long long *words, int literal) noexcept nogil:
    return words[literal >> 1] ^ -<unsigned long long> (literal & 1)
