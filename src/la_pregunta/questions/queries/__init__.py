"""What a Solver is made of: its rules, their clauses, and the queries on them."""
