"""Stands in for the program scip.

Arguments: model, solution, deadline in Unix time, threads, integrality tolerance.
"""

import sys
import time

import pyscipopt

model = pyscipopt.Model()
model.readProblem(sys.argv[1])
model.setParam("limits/time", max(0.0, float(sys.argv[3]) - time.time()))
model.setParam("numerics/feastol", float(sys.argv[5]))
model.optimize()
if model.getNSols() > 0:
    model.writeBestSol(sys.argv[2])
