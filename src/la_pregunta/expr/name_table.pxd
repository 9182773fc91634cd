cimport cython

from la_pregunta.native.memory cimport Done, Pool

cdef struct Slot:
    unsigned long long key
    int index
    int node

@cython.final
cdef class NameTable:
    cdef list names
    cdef Pool slot_owner
    cdef Slot *slots
    cdef int slot_bits

    cdef Slot *slot_for(self, str text, int start, int end) except NULL
    cdef Slot *likely_slot(self, str text, int start, int end) except NULL
    cdef bint is_named(self, int index, str text, int start, int end) except -1
    cdef Done enlarge(self) except -1
