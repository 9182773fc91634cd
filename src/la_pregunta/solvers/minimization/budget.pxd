cimport cython

from la_pregunta.native.memory cimport Done


@cython.final
cdef class Budget:
    cdef readonly long long left
    cdef long long next_look
    cdef readonly object deadline
    cdef Done look(self) except -1

    cdef inline Done spend(self, long long work) except -1:
        self.left -= work
        if self.left < self.next_look:
            self.look()
