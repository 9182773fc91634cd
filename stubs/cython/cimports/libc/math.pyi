from math import ceil as ceil, exp as exp, log as log, pow as pow, sqrt as sqrt
