from la_pregunta.cnf.cliques import *
