from cython import p_int, pointer

from la_pregunta.solvers.local_search.walker import Walker as Walker, guide_weights as guide_weights

class IndexSet:
    items: p_int
    places: p_int
    size: int

def set_add(indices: pointer[IndexSet], item: int) -> None: ...
def set_discard(indices: pointer[IndexSet], item: int) -> None: ...
def set_pop(indices: pointer[IndexSet]) -> int: ...
