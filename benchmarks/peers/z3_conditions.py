"""Whether `i <= n - 1 && (ok || i == 0)` and `i < n && (i == 0 || ok)` are equivalent."""

import z3

i, n, ok = z3.Int("i"), z3.Int("n"), z3.Bool("ok")
solver = z3.SimpleSolver()
solver.add(z3.And(i <= n - 1, z3.Or(ok, i == 0)) != z3.And(i < n, z3.Or(i == 0, ok)))
print("equivalent" if solver.check() == z3.unsat else solver.model())
