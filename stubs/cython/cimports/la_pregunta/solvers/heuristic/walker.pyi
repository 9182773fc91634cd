from cython import p_int, pointer

from la_pregunta.solvers.heuristic.walker import Walker as Walker, guide_weights as guide_weights

class Roster:
    items: p_int
    places: p_int
    size: int

def enrol(roster: pointer[Roster], item: int) -> None: ...
def dismiss(roster: pointer[Roster], item: int) -> None: ...
def dismiss_last(roster: pointer[Roster]) -> int: ...
