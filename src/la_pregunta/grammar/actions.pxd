cimport cython

from la_pregunta.expr.dag cimport Dag
from la_pregunta.native.memory cimport Done, IntVector


# One entry of the parser's stack: a token, or what a rule made of several.
cdef struct Phrase:
    int state
    int value
    int marks
    int start
    int end
    int line

cdef enum:
    # The name's text holds spaces or LaTeX braces that are no part of the name.
    UNTIDY = 1


@cython.final
cdef class Builder:
    cdef str text
    cdef Dag dag
    cdef int root
    cdef IntVector rules
    cdef IntVector wishes
    cdef IntVector last_kind
    cdef list weights
    cdef list terms
    cdef list comparisons
    cdef object total_weight
    cdef object coefficient
    cdef object sense
    cdef object first_soft_position
    cdef int caret_position
    cdef bint uses_letter_v
    cdef Done apply(self, int action, Phrase *parts, int count) except -1
    cdef Done operator(self, int action, Phrase *sign) except -1
    cdef Done binary(self, Phrase *parts) except -1
    cdef Done operand(self, int action, Phrase *parts) except -1
    cdef Done statement(self, int action, Phrase *parts, int count) except -1
    cdef Done term(self, int action, Phrase *parts, int count) except -1
    cdef Done record(self, IntVector kind, Phrase formula) except -1
    cdef object whole_number(self, Phrase phrase, str what)
