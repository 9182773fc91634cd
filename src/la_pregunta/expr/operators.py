"""What a node of a formula can be. operators.pxd gives compiled code the same numbers.

Pickles hold these numbers, so they never change; new operators go at the end.
From NOT on, both fields of a node are earlier nodes (NOT holds its operand twice).
A list of operands is PAIR(PAIR(EMPTY, first), second) and so on.
"""

FALSE = 0
TRUE = 1
EMPTY = 2
VARIABLE = 3  # left: the index of its name
NUMBER = 4  # left: its value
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
ITE = 15  # left: the condition; right: PAIR(then, otherwise)
AT_MOST = 16  # left: the list of operands; right: a NUMBER
AT_LEAST = 17
EXACTLY = 18
# Terms. A formula is one too, worth 0 or 1. The two leaves have the node 0 in both fields.
VALUE = 19  # a variable that is no truth value. Its payload in the Dag is a Variable
CONSTANT = 20  # its payload is a whole number, a Fraction or a word
ADD = 21
SUBTRACT = 22
MULTIPLY = 23
DIVIDE = 24  # by a constant, rounding down
MODULO = 25
MINIMUM = 26
MAXIMUM = 27
ABSOLUTE = 28  # holds its operand twice
# Formulas about terms.
EQUAL = 29
UNEQUAL = 30
LESS = 31
LESS_OR_EQUAL = 32
GREATER = 33
GREATER_OR_EQUAL = 34
ALL_DIFFERENT = 35  # holds its list of terms twice
