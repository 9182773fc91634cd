from la_pregunta.expr.operators import *
