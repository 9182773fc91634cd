cimport cython

from la_pregunta.native.memory cimport Done


cdef struct Entry:
    double key
    int tie
    int item


@cython.final
cdef class Heap:
    cdef Entry *entries
    cdef int *places
    cdef int size
    cdef int capacity
    cdef Done make_room(self, int count) except -1 nogil
    cdef void put(self, int item, double key, int tie) noexcept nogil
    cdef void remove(self, int item) noexcept nogil
    cdef int pop(self) noexcept nogil
    cdef void clear(self) noexcept nogil
    cdef void scale(self, double factor) noexcept nogil
    cdef void settle(self, Entry entry, int place) noexcept nogil

    cdef inline bint holds(self, int item) noexcept nogil:
        return self.places[item] != 0

    cdef inline int top(self) noexcept nogil:
        return self.entries[1].item

    cdef inline double top_key(self) noexcept nogil:
        return self.entries[1].key


cdef inline bint outranks(Entry first, Entry second) noexcept nogil:
    return first.key > second.key or (first.key == second.key and first.tie > second.tie)
