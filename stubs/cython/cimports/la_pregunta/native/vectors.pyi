from cython import p_int, p_ulonglong

BLOCK_WORDS: int

def run_gates(gates: p_int, count: int, slots: p_ulonglong) -> None: ...
