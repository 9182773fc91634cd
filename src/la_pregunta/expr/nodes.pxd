from la_pregunta.native.memory cimport Done, Pool


cdef struct Node:
    int operator
    int left
    int right
    int first_parent


cdef class NodeTable:
    cdef Node *nodes
    cdef readonly int size
    cdef int capacity
    cdef Pool slot_owner
    cdef unsigned long long *slots
    cdef Py_ssize_t slot_count
    cdef int shared_count
    cdef int sign_bits
    cdef int append(self, int operator, int left, int right) except -1
    cpdef int make(self, int operator, int left, int right) except -1
    cdef Done enlarge_slots(self, Py_ssize_t count) except -1
