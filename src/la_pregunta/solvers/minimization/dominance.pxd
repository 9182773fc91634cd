from la_pregunta.cnf.clauses cimport ClauseSet
from la_pregunta.native.memory cimport IntVector
from la_pregunta.solvers.minimization.budget cimport Budget

cdef enum:
    OPEN = 0
    TAKEN = 1
    DROPPED = 2

cdef ClauseSet restricted(ClauseSet rows, int *state)
cpdef ClauseSet cyclic_core(ClauseSet rows, IntVector sizes, IntVector taken, Budget budget)
