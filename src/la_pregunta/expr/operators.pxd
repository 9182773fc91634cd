# The numbers of operators.py, as C constants.
cdef enum:
    FALSE = 0
    TRUE = 1
    EMPTY = 2
    VARIABLE = 3
    NUMBER = 4
    NOT = 5
    AND = 6
    NAND = 7
    XOR = 8
    OR = 9
    NOR = 10
    IMPLIES = 11
    IMPLIED = 12
    IFF = 13
    PAIR = 14
    ITE = 15
    AT_MOST = 16
    AT_LEAST = 17
    EXACTLY = 18
