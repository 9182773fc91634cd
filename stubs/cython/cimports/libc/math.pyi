from math import exp as exp, log as log, pow as pow, sqrt as sqrt
