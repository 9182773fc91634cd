"""Knights always tell the truth and knaves always lie. A variable is true for a knight."""

import la_pregunta as lp

ISLAND = """
ada <-> ~bo                        # Ada: "Bo is a knave."
bo  <-> exactly(2, ada, bo, cy)    # Bo: "Just two of us are knights."
cy  <-> ada & bo                   # Cy: "Those two are knights."
"""

(solution,) = lp.models(ISLAND)
for name, is_knight in solution.items():
    print(name, "is a", "knight" if is_knight else "knave")
