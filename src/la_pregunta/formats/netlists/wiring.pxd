cimport cython

from la_pregunta.cnf.circuit cimport Circuit
from la_pregunta.native.memory cimport Done, IntVector

# A cell is these fields, then its operands. Those of a TABLE are followed by its two halves, and
# those of a COVER by its number of rows and the position of each.
cdef enum:
    KIND = 0
    NEGATED = 1
    POSITION = 2
    OPERAND_COUNT = 3
    HEADER = 4

cdef enum:
    INPUT = 1
    AND = 2
    OR = 3
    XOR = 4
    TABLE = 5
    COVER = 6


@cython.final
cdef class Wiring:
    cdef bytes source
    cdef const unsigned char *text
    cdef int length
    cdef IntVector spans  # where each wire is first named: start and end
    cdef IntVector slots  # a hash table of 1 + wire
    cdef IntVector drivers  # the place of each wire's cell, or 0
    cdef IntVector cells
    cdef readonly IntVector inputs  # wires
    cdef readonly IntVector outputs  # operands
    cdef int cell
    cdef int wire_at(self, int start, int end) except -1
    cdef int slot_of(self, int start, int end) noexcept
    cdef int new_wire(self, int start, int end) except -1
    cdef Done drive(self, int wire, int kind, bint negated, int position) except -1
    cdef Done add_operand(self, int literal) except -1
    cdef int gate_of(self, Circuit circuit, int *cell, IntVector operands) except -1
    cdef int cover_of(self, Circuit circuit, int *rows, IntVector operands) except -1
