cimport cython

# The result of a procedure that may raise without the GIL: 0, or -1 for an exception.
ctypedef int Done


@cython.final
cdef class Pool:
    cdef void **blocks
    cdef Py_ssize_t count
    cdef void *take(self, Py_ssize_t size) except NULL
    cdef signed char *chars(self, Py_ssize_t count) except NULL
    cdef int *ints(self, Py_ssize_t count) except NULL
    cdef long long *longs(self, Py_ssize_t count) except NULL
    cdef unsigned long long *words(self, Py_ssize_t count) except NULL
    cdef double *doubles(self, Py_ssize_t count) except NULL


cdef void *enlarged(void *block, Py_ssize_t count, Py_ssize_t item_size) except NULL nogil


@cython.final
cdef class IntVector:
    cdef int *data
    cdef int size
    cdef int capacity
    cdef Done reserve(self, Py_ssize_t count) except -1 nogil
    cdef Done resize(self, Py_ssize_t count) except -1 nogil
    cdef Done extend(self, int *items, Py_ssize_t count) except -1 nogil

    cdef inline Done push(self, int item) except -1 nogil:
        if self.size == self.capacity:
            self.reserve(<Py_ssize_t> self.size + 1)
        self.data[self.size] = item
        self.size += 1

    cdef inline int pop(self) noexcept nogil:
        self.size -= 1
        return self.data[self.size]


@cython.final
cdef class LongVector:
    cdef long long *data
    cdef int size
    cdef int capacity
    cdef Done push(self, long long item) except -1 nogil


# Looks at the clock once in 65,536 steps of a linear pass.
cdef inline Done poll(object deadline, Py_ssize_t step) except -1:
    if step & 0xFFFF == 0xFFFF:
        deadline.check()
