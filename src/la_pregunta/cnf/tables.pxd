from la_pregunta.cnf.circuit cimport Circuit
from la_pregunta.native.memory cimport IntVector

cdef enum:
    WORD_INPUTS = 6


cdef int gate_of_table(Circuit circuit, IntVector inputs, unsigned long long table) except -1


# The table of one input: 0xAAAA…, 0xCCCC…, 0xF0F0… and so on.
cdef inline unsigned long long column(int place) noexcept nogil:
    return ~(~0ULL // ((1ULL << (1 << place)) + 1))
