from la_pregunta.native.heap import *

class Entry:
    key: float
    tie: int
    item: int

def outranks(first: Entry, second: Entry) -> bool: ...
