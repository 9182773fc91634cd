from la_pregunta.expr.dag import *
