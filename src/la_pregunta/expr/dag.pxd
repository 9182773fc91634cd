from la_pregunta.expr.name_table cimport NameTable
from la_pregunta.expr.nodes cimport NodeTable
from la_pregunta.native.memory cimport IntVector

# The kinds and truth tables of operators.py, for compiled code. Bit n of a set is operator n.
cdef unsigned long long LEAVES, CONNECTIVES, COUNTS, ARITHMETIC, COMPARISONS, TERMS
cdef const unsigned char *TRUTH_TABLES

cdef inline bint is_leaf(int operator) noexcept:
    return LEAVES >> operator & 1

cdef inline bint is_connective(int operator) noexcept:
    return CONNECTIVES >> operator & 1

cdef inline bint is_count(int operator) noexcept:
    return COUNTS >> operator & 1

cdef inline bint is_arithmetic(int operator) noexcept:
    return ARITHMETIC >> operator & 1

cdef inline bint is_comparison(int operator) noexcept:
    return COMPARISONS >> operator & 1

cdef inline bint is_term(int operator) noexcept:
    return TERMS >> operator & 1

# The value of a connective for two operands that are 0 or 1.
cdef inline int truth_of(int operator, int left, int right) noexcept:
    return TRUTH_TABLES[operator] >> (2 * left + right) & 1


cdef class Dag(NodeTable):
    cdef readonly list names
    cdef NameTable table
    cdef readonly dict payloads
    cdef readonly dict variables
    cdef dict node_of_payload
    cdef readonly dict opaque
    cpdef int value(self, object variable) except -1
    cpdef int constant(self, object value) except -1
    cpdef int operator_of(self, int number) except -1
    cpdef int variable(self, str name) except -1
    cdef int variable_at(self, str text, int start, int end) except -1
    cpdef list operands(self, int number)
    cdef list members_of(self, int cell)
    cdef int list_of(self, object operands) except -1
    cpdef object detail(self, int number)
    cpdef int apply(self, int operator, object operands, object detail=*) except -1
    cpdef IntVector absorb(self, Dag other)
    cpdef int constraint(self, object constraint, int members) except -1
    cdef int copy_leaf(self, Dag other, int number) except -1
