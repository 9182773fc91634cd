cimport cython

from la_pregunta.cnf.cubes cimport Cubes
from la_pregunta.native.memory cimport Done, Pool
from la_pregunta.solvers.minimization.budget cimport Budget


@cython.final
cdef class Splitter:
    cdef Budget budget
    cdef long long floor  # of the budget, below which a tautology check gives up
    cdef Pool pool
    cdef int words
    cdef int *uses  # of each literal; zero between calls
    cdef unsigned long long *seen  # the literals in the cover that was surveyed last
    cdef unsigned long long *binate  # those of them whose negation is there too
    cdef list spare  # a list of cubes for each depth of a tautology check
    cdef bint find_binate(self, Cubes cubes) except -1
    cdef int best_literal(self, Cubes cubes, unsigned long long *among) except -1
    cdef Done drop_unate(self, Cubes cubes) except -1
    cdef Cubes given_literal(self, Cubes cubes, int literal)
    cdef Done put_cofactor(self, Cubes into, Cubes cubes, int literal) except -1
    cdef Cubes given_cube(self, Cubes cubes, unsigned long long *cube)
    cdef int gather(
        self, Cubes into, Cubes cubes, unsigned long long *cube, int output, int skipped
    ) except -1
    cdef bint has_blank(self, Cubes cubes) noexcept
    cdef bint take_units(self, Cubes cubes, unsigned long long *negations) except -1
    cdef unsigned long long *shortest_if_enough(self, Cubes cubes) noexcept
    cdef bint is_tautology(self, Cubes cubes, int depth) except -1
