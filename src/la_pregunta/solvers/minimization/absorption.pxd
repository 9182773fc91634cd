cimport cython

from la_pregunta.cnf.cubes cimport Cubes
from la_pregunta.native.memory cimport Done, IntVector
from la_pregunta.solvers.minimization.budget cimport Budget


@cython.final
cdef class CubeIndex:
    cdef Cubes cubes
    cdef Budget budget
    cdef IntVector nodes
    cdef IntVector next_cube
    cdef IntVector pending
    cdef int child_for(self, int node, int literal) except -1
    cdef Done catch_up(self) except -1
    cdef bint absorbs(self, unsigned long long *cube) except -1


cpdef Cubes absorbed(Cubes cubes, Budget budget)
