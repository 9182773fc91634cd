cimport cython

from la_pregunta.native.memory cimport Done, Pool

# The STATE of a clause.
cdef enum:
    UNUSED = 0
    CORE = 1
    CHECKED = 2


@cython.final
cdef class Propagation:
    cdef Pool pool
    cdef int *arena
    cdef int **watches
    cdef Py_ssize_t list_count
    cdef signed char *value
    cdef signed char *is_explained
    cdef int *reason
    cdef int *position
    cdef int *trail
    cdef int trail_size
    cdef int core_head
    cdef int other_head
    cdef long long work
    cdef void assign(self, int literal, int reason) noexcept nogil
    cdef void undo_to(self, int size) noexcept nogil
    cdef Done attach(self, int clause) except -1 nogil
    cdef void bring_forward(self, int *literals, int size) noexcept nogil
    cdef void detach(self, int clause) noexcept nogil
    cdef Done move_to_core(self, int clause) except -1 nogil
    cdef Done watch(self, int index, int blocker, int entry) except -1 nogil
    cdef int unwatch(self, int index, int entry) noexcept nogil
    cdef int propagate(self) except -1 nogil
    cdef int visit(self, int false_literal, int state) except -1 nogil
