"""Stands in for the program gurobi_cl.

Arguments: model, solution, deadline in Unix time, threads, integrality tolerance.
"""

import sys
import time

import gurobipy

model = gurobipy.read(sys.argv[1])
model.Params.TimeLimit = max(0.0, float(sys.argv[3]) - time.time())
model.Params.Threads = int(sys.argv[4])
model.Params.MIPGap = 0
model.Params.IntFeasTol = float(sys.argv[5])
model.optimize()
if model.SolCount > 0:
    model.write(sys.argv[2])
