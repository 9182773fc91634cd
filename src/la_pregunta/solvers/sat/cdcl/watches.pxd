from la_pregunta.cnf.clauses cimport ClauseSet
from la_pregunta.native.memory cimport Done, IntVector, Pool

# A clause in the arena is these fields, then its literals.
cdef enum:
    SIZE = 0
    GLUE = 1  # 0 for a given clause
    CURSOR = 2  # where the last search for a new watch ended
    HEADER = 3


cdef struct WatchList:
    int start
    int size
    int capacity


cdef class Propagator:
    cdef Pool pool
    cdef readonly int capacity  # the largest variable that there is room for
    cdef readonly bint refuted
    cdef readonly long long work
    cdef IntVector arena
    cdef IntVector watches
    cdef WatchList *lists
    cdef signed char *value  # of each literal: 1, -1, or 0 while unassigned
    cdef int *level
    cdef int *reason  # the clause that forced a variable, or 0
    cdef int *trail
    cdef int trail_size
    cdef int propagated
    cdef IntVector level_starts
    cdef Done load(self, ClauseSet clauses, object deadline) except -1
    cdef int store(self, int *literals, int size, int glue) except -1 nogil
    cdef Done attach(self, int clause) except -1 nogil
    cdef Done attach_all(self) except -1 nogil
    cdef Done watch(self, int literal, int blocker, int clause) except -1 nogil
    cdef int propagate(self) except -1 nogil
    cdef void undo_to(self, int level) noexcept nogil

    cdef inline void assign(self, int literal, int reason) noexcept nogil:
        self.value[literal] = 1
        self.value[literal ^ 1] = -1
        self.level[literal >> 1] = self.level_starts.size
        self.reason[literal >> 1] = reason
        self.trail[self.trail_size] = literal
        self.trail_size += 1
