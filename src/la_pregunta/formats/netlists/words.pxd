cimport cython


@cython.final
cdef class Words:
    cdef bytes source
    cdef const unsigned char *text
    cdef int length
    cdef bint has_signs
    cdef int start
    cdef int end
    cdef bint next_line(self) noexcept
    cdef bint next_word(self) noexcept
    cdef bint continues_line(self, int position) noexcept
    cdef bint is_sign(self, int letter) noexcept
    cdef bint says(self, const char *word) noexcept
    cdef str word(self)
