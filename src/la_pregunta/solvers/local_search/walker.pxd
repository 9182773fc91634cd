from la_pregunta.cnf.clauses cimport ClauseSet
from la_pregunta.cnf.occurrences cimport Occurrences
from la_pregunta.native.memory cimport Done, Pool


# Variables or clauses in no order, each at most once. `places[item]` is its place plus one, or 0.
cdef struct IndexSet:
    int *items
    int *places
    int size


cdef inline void set_add(IndexSet *indices, int item) noexcept nogil:
    if not indices.places[item]:
        indices.items[indices.size] = item
        indices.size += 1
        indices.places[item] = indices.size


cdef inline void set_discard(IndexSet *indices, int item) noexcept nogil:
    cdef int place = indices.places[item]
    if place:
        indices.size -= 1
        indices.items[place - 1] = indices.items[indices.size]
        indices.places[indices.items[place - 1]] = place
        indices.places[item] = 0


cdef inline int set_pop(IndexSet *indices) noexcept nogil:
    indices.size -= 1
    indices.places[indices.items[indices.size]] = 0
    return indices.items[indices.size]


cdef class Walker:
    cdef Pool pool
    cdef ClauseSet clauses
    cdef Occurrences occurrences
    cdef int variable_count
    cdef signed char *value
    cdef signed char *best
    cdef IndexSet changed
    cdef readonly bint has_best
    cdef readonly long long best_cost
    cdef readonly long long steps
    cdef readonly bint finished
    cdef long long most_steps
    cdef public long long target
    cdef long long work
    cdef unsigned long long random
    cdef IndexSet new_roster(self, int bound) except *
    cdef Done step(self) except -1 nogil
    cdef void keep_as_best(self, long long cost) noexcept nogil


cdef long long *guide_weights(ClauseSet clauses, Pool pool, bint hard_first) except NULL
