"""Stands in for the program cplex.

Arguments: model, solution, deadline in Unix time, threads, integrality tolerance.
"""

import sys
import time

import cplex

model = cplex.Cplex(sys.argv[1])
model.parameters.timelimit.set(max(0.0, float(sys.argv[3]) - time.time()))
model.parameters.threads.set(int(sys.argv[4]))
model.parameters.mip.tolerances.mipgap.set(0)
model.parameters.mip.tolerances.absmipgap.set(0)
model.parameters.mip.tolerances.integrality.set(float(sys.argv[5]))
model.solve()
print("MIP -", model.solution.get_status_string().capitalize())
if model.get_problem_type() == model.problem_type.MILP:
    print(f"Current MIP best bound = {model.solution.MIP.get_best_objective():.10e}")
if model.solution.is_primal_feasible():
    model.solution.write(sys.argv[2])
