cimport cython

from la_pregunta.native.memory cimport Done, IntVector

cdef struct Syntax:
    int start
    int end
    int first
    unsigned char action
    unsigned char is_plain
    unsigned char grammar

cdef struct ActionSet:
    unsigned char has[256]

cpdef int action_number(str action) except -1
cdef ActionSet action_set(object actions) except *

@cython.final
cdef class SyntaxTree:
    cdef readonly str text
    cdef readonly tuple grammars
    cdef object is_function
    cdef readonly set signs
    cdef list lexers
    cdef Syntax *nodes
    cdef int size
    cdef int capacity
    cdef IntVector roots
    cdef ActionSet made
    cdef readonly set actions
    cdef bint is_all_plain
    cdef Done enlarge(self) except -1
    cdef Done note_actions(self) except -1
    cdef Phrase phrase(self, int number)

@cython.final
@cython.no_gc
cdef class Phrase:
    cdef readonly SyntaxTree tree
    cdef int number
    cdef readonly str action
    cdef readonly int start
    cdef readonly int end
    cdef tuple known_parts
