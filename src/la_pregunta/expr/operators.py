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
