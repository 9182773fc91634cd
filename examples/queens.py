"""In how many ways can n queens stand on an n by n board with no two attacking each other?"""

import la_pregunta as lp


def queens(n):
    board = lp.variable_array("q", n, n)
    diagonals = [side.diagonal(k) for side in (board, board[::-1]) for k in range(1 - n, n)]
    return lp.all_of(
        [lp.exactly(1, line) for line in (*board, *board.T)] + [lp.at_most(1, d) for d in diagonals]
    )


for n in (8, 10):
    print(n, "queens:", sum(1 for _ in lp.models(queens(n))))
