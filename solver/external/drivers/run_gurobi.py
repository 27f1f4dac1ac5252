"""Stands in for the program gurobi_cl. Arguments: model, solution, seconds, threads."""

import sys

import gurobipy

model = gurobipy.read(sys.argv[1])
model.Params.TimeLimit = float(sys.argv[3])
model.Params.Threads = int(sys.argv[4])
model.Params.MIPGap = 0
model.optimize()
if model.SolCount > 0:
    model.write(sys.argv[2])
