from la_pregunta.cnf.circuit import Circuit as Circuit

FALSE_LITERAL: int
TRUE_LITERAL: int
