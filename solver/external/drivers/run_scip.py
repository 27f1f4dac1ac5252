"""Stands in for the program scip. Arguments: model, solution, seconds, threads."""

import sys

import pyscipopt

model = pyscipopt.Model()
model.readProblem(sys.argv[1])
model.setParam("limits/time", float(sys.argv[3]))
model.optimize()
if model.getNSols() > 0:
    model.writeBestSol(sys.argv[2])
