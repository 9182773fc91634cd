from la_pregunta.solvers.local_search.flips import FlipState as FlipState

class Tally:
    true_count: int
    supporters: int
    guide: int
