from la_pregunta.solvers.local_search.tabu import *
