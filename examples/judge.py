"""A 2-SAT judge problem, with its checker.

Each of n talks is in the morning (true) or in the afternoon. Each guest names two wishes, such as
"talk 3 in the morning" (3) or "talk 1 in the afternoon" (-1), and comes if one is granted.
"""

import la_pregunta as lp


def solve(n, wishes):
    problem = lp.TwoSat(n)
    problem.add_clauses(wishes)
    answer = problem.solve()
    return "".join("MA"[not answer.assignment[t]] for t in range(1, n + 1)) if answer else "NO"


def judge(n, wishes, output):
    if output == "NO":
        return "wrong: there is a plan" if lp.satisfy(lp.Cnf(wishes)) else "accepted"
    verdict = lp.check(lp.Cnf(wishes, n), {t: slot == "M" for t, slot in enumerate(output, 1)})
    return "accepted" if verdict else f"wrong: guest {verdict.broken[0].line} stays at home"


WISHES = [(1, 2), (-1, 3), (-2, -3), (-1, -3), (2, 4), (3, 4)]
for output in (solve(4, WISHES), "MMMM", "NO"):
    print(output, judge(4, WISHES, output))
