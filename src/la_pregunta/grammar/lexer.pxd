cimport cython

from la_pregunta.grammar.tables cimport Grammar

cdef enum:
    NO_MATCH = -1

cdef struct Token:
    int terminal
    int end

cdef struct Alternatives:
    Token tokens[32]  # far more than match at one place

@cython.final
cdef class Lexer:
    cdef str text
    cdef Grammar grammar
    cdef bytes code_owner
    cdef unsigned char *codes  # of the text's characters, followed by END
    cdef set signs
    cdef bint after_break
    cdef int skip(self, int position) noexcept
    cdef int scan(self, int state, int start, bint with_preferred, Token *found) noexcept
    cdef int longest(self, int start, int traits) noexcept
    cdef inline short *candidates(self, int start) noexcept
    cdef inline bint may_match(self, int instruction, int position) noexcept
    cdef int match(self, int instruction, int position) noexcept
    cpdef tuple token_after(self, int position)
