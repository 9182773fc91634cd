cimport cython

cdef enum:
    END = 0
    INVALID = -1


@cython.final
cdef class Lexer:
    cdef str text
    cdef void *data
    cdef int width
    cdef int length
    cdef readonly int kind
    cdef readonly int start
    cdef readonly int end
    cdef readonly int line
    cdef readonly bint after_break
    cdef bint needs_tidying
    cpdef int advance(self) except -2
    cpdef Lexer copy(self)
    cdef inline int at(self, int position) noexcept
    cdef int skip_blanks(self, int position) noexcept
    cdef int word(self) except -2
    cdef int keyword(self, int end) noexcept
    cdef int index_end(self, int position, int closing) except -1
    cdef int quoted(self) noexcept
    cdef int number(self) noexcept
    cdef int symbol(self, int first) except -2
