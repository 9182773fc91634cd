from la_pregunta.native.memory cimport Pool

cdef class Relaxation:
    cdef Pool pool
    cdef int count
    cdef Py_ssize_t width
    cdef double *coupling
    cdef double constant
    cdef double margin  # far above the rounding errors of the factorization
    cdef int *starts
    cdef int *neighbours
    cdef float *factors
    cdef float *vectors
    cdef float *pull
    cdef double *strength  # the length of each variable's pull, which is its dual value
    cdef signed char *sign  # 0 while free
    cdef double estimate
    cdef double *factor_rows
    cdef int *free
    cdef long long work

    cdef void gather(self, int variable) noexcept nogil
    cdef double sweep(self) noexcept nogil
    cdef void fix(self, int variable, int sign) noexcept nogil
    cdef double fixed_cost(self) noexcept nogil
    cdef double certified_bound(self, double spare) noexcept nogil
