"""Someone tidied an `if`. Does it still let the same people in?"""

import la_pregunta as lp

BEFORE = "!(banned || (!admin && !owner))"

for after in ("!banned && admin || owner", "!banned && (admin || owner)"):
    answer = lp.equivalent(BEFORE, after)
    print(after, "is the same" if answer else f"differs at {answer.counterexample}")
