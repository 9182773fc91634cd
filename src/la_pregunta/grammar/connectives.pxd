from la_pregunta.expr.dag cimport Dag
from la_pregunta.grammar.tree cimport Phrase, SyntaxTree
from la_pregunta.native.memory cimport Done, IntVector


cdef class FormulaBuilder:
    cdef readonly SyntaxTree tree
    cdef readonly str text
    cdef readonly Dag dag
    cdef readonly object deadline
    cdef public set special_names
    cdef bint has_only_usual_names
    cdef IntVector stack
    cdef int plain_node(self, int root) except -1
    cdef int name_node(self, int number) except -1
    cdef Done prefetch_names(self, int first, int end) except -1
    cdef int connected(self, int number, int *operands, int count) except -1
    cdef int called(self, Phrase call, int *operands, int count) except -1
    cdef int joined_nodes(self, int operator, int *operands, int count) except -1
