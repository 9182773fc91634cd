from la_pregunta.solvers.heuristic.flips import FlipState as FlipState

class Tally:
    true_count: int
    supporters: int
    guide: int
