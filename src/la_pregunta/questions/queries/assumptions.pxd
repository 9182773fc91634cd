cimport cython

from la_pregunta.native.memory cimport IntVector


@cython.final
cdef class Assumption:
    cdef readonly object meaning
    cdef readonly dict places
    cdef readonly IntVector literals


@cython.final
cdef class Known:
    cdef dict by_key
    cdef list recent
    cdef dict if_false
    cdef dict if_true
    cdef object get(self, object item)
    cdef object get_entry(self, object name, object value)


cpdef object key_of(object item, bint is_pair)
