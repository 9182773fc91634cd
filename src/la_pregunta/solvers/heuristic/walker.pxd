from la_pregunta.cnf.clauses cimport ClauseSet
from la_pregunta.cnf.occurrences cimport Occurrences
from la_pregunta.native.memory cimport Done, Pool


# Variables or clauses in no order, each at most once. `places[item]` is its place plus one, or 0.
cdef struct Roster:
    int *items
    int *places
    int size


cdef inline void enrol(Roster *roster, int item) noexcept nogil:
    if not roster.places[item]:
        roster.items[roster.size] = item
        roster.size += 1
        roster.places[item] = roster.size


cdef inline void dismiss(Roster *roster, int item) noexcept nogil:
    cdef int place = roster.places[item]
    if place:
        roster.size -= 1
        roster.items[place - 1] = roster.items[roster.size]
        roster.places[roster.items[place - 1]] = place
        roster.places[item] = 0


cdef inline int dismiss_last(Roster *roster) noexcept nogil:
    roster.size -= 1
    roster.places[roster.items[roster.size]] = 0
    return roster.items[roster.size]


cdef class Walker:
    cdef Pool pool
    cdef ClauseSet clauses
    cdef Occurrences occurrences
    cdef int variable_count
    cdef signed char *value
    cdef signed char *best
    cdef Roster changed
    cdef readonly bint has_best
    cdef readonly long long best_cost
    cdef readonly long long steps
    cdef readonly bint finished
    cdef long long most_steps
    cdef public long long target
    cdef long long work
    cdef unsigned long long random
    cdef Roster new_roster(self, int bound) except *
    cdef Done step(self) except -1 nogil
    cdef void keep_as_best(self, long long cost) noexcept nogil


cdef long long *guide_weights(ClauseSet clauses, Pool pool, bint hard_first) except NULL
