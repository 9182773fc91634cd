cimport cython

from la_pregunta.native.memory cimport Pool

cdef enum:
    END = 0  # the terminal after the last token, and the code after the last character

# The operations of a compiled pattern. `argument` is a set of characters, unless said otherwise.
cdef enum:
    DONE = 0
    CHARACTER = 1
    RUN = 2  # any number of characters, given back one by one if the rest fails
    POSSESSIVE_RUN = 3
    EITHER = 4  # what follows, or else what is at `target`
    JUMP = 5
    REPEAT = 6  # what follows, up to its DONE, as often as it matches; then on at `target`
    LOOK = 7  # what follows must match `argument` characters back; then on at `target`
    LOOK_NOT = 8

# What a terminal is.
cdef enum:
    IS_SPELLING = 1  # a keyword or a symbol, and no pattern
    IS_PREFERRED = 2  # it has a priority
    IS_IGNORED = 4
    IS_OPERATOR = 8  # it may continue the line before
    IS_NAME = 16
    OPENS = 32
    CLOSES = 64
    IS_FUNCTION = 128  # only if the tree's `is_function` accepts the word

cdef struct Instruction:
    short operation
    short argument
    short target
    short first_characters
    short second_characters

cdef struct Terminal:
    short pattern
    short traits
    short length  # of a symbol that needs no matching once it is a candidate; else 0

cdef struct Rule:
    short nonterminal
    short length
    short action
    short is_sign

@cython.final
cdef class Grammar:
    cdef dict tables
    cdef Pool pool
    cdef Instruction *instructions
    cdef unsigned char *sets  # 256 entries for each set of codes
    cdef Terminal *terminals
    cdef short *candidates  # lists of terminals, each ending in 0
    cdef short *by_pair  # for two codes, where the list of those that may begin so lies
    cdef int alphabet_size
    cdef unsigned char *may_be_ignored
    cdef unsigned char *known_codes
    # For each state and symbol: the next state, -1 - the rule to reduce by, or 0 for an error.
    cdef short *moves
    cdef int width
    cdef int final_state
    cdef int comma  # a terminal that may follow any operand
    cdef Rule *rules
    cdef unsigned char *ends_statement  # for each state
    cdef unsigned long long *climbs  # the parser's cache
    cdef bytes codes_of(self, str text)
    cdef int code_of(self, int character) except -1

cpdef Grammar grammar_named(str name)
