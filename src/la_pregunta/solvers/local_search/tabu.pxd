from la_pregunta.native.heap cimport Heap
from la_pregunta.native.memory cimport Done
from la_pregunta.solvers.local_search.flips cimport FlipState


cdef class TabuSearch(FlipState):
    cdef Heap allowed
    cdef Heap forbidden
    cdef Heap releases  # the tabu variables, first the one whose tenure ends first
    cdef public int tenure
    cdef public int tenure_spread
    cdef public long long steps_per_start
    cdef public long long patience
    cdef public long long starts_left
    cdef public bint only_uphill
    cdef long long started_at
    cdef long long improved_at
    cdef long long lowest_penalty
    cdef Done step(self) except -1 nogil
    cdef Done end_start(self) except -1 nogil
    cdef void improved(self) noexcept nogil
    cdef void begin(self) noexcept nogil
    cdef int choose(self) noexcept nogil
