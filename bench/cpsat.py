"""A CP-SAT baseline for the protected problem under fixed routing.

Reads an instance on standard input and writes a solution on standard output.
Each demand is an interval of slots and each fibre a no-overlap constraint. Like
a careful user, it divides the widths by their common factor and starts from the
busiest fibre as a bound and a first-fit plan as a hint.
"""

import argparse
import json
import math
import sys
import time
from collections import defaultdict
from typing import Any

from ortools.sat.python import cp_model

Json = dict[str, Any]
STATUSES = {cp_model.OPTIMAL: "optimal", cp_model.FEASIBLE: "feasible"}


def fibres_of(demand: Json, shared: bool) -> set[tuple[str, ...]]:
    arcs = demand["working"] + demand.get("backup", [])
    return {(*sorted(a[:2]), *a[2:]) if shared else tuple(a) for a in arcs}


def first_fit(widths: list[int], fibres: list[set[tuple[str, ...]]]) -> list[int]:
    """Return a first slot for each demand, placing the largest area first."""
    firsts: dict[int, int] = {}
    for d in sorted(range(len(widths)), key=lambda d: -widths[d] * len(fibres[d])):
        taken = sorted((s, s + widths[e]) for e, s in firsts.items() if fibres[d] & fibres[e])
        first = 0
        for low, high in taken:
            if low >= first + widths[d]:
                break
            first = max(first, high)
        firsts[d] = first
    return [firsts[d] for d in range(len(widths))]


def solve(instance: Json, seconds: float, workers: int) -> Json:
    began = time.monotonic()
    demands = instance["demands"]
    slots = [d["slots"] + instance["guard"] for d in demands]
    unit = math.gcd(*slots)
    widths = [s // unit for s in slots]
    fibres = [fibres_of(d, instance["network"]["spectrum"] == "shared") for d in demands]
    users = defaultdict(list)
    for d, own in enumerate(fibres):
        for fibre in sorted(own):
            users[fibre].append(d)

    hint = first_fit(widths, fibres)
    horizon = max(first + width for first, width in zip(hint, widths, strict=True))
    busiest = max(sum(widths[d] for d in on) for on in users.values())
    model = cp_model.CpModel()
    top = model.new_int_var(busiest, horizon, "top")
    firsts = [model.new_int_var(0, horizon - w, f"first{d}") for d, w in enumerate(widths)]
    channels = [model.new_fixed_size_interval_var(firsts[d], w, "") for d, w in enumerate(widths)]
    for on in users.values():
        model.add_no_overlap([channels[d] for d in on])
    for first, width, hinted in zip(firsts, widths, hint, strict=True):
        model.add(first + width <= top)
        model.add_hint(first, hinted)
    model.add_hint(top, horizon)
    model.minimize(top)

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds - (time.monotonic() - began)
    solver.parameters.num_workers = workers
    status = solver.solve(model)
    found = [solver.value(first) for first in firsts] if status in STATUSES else hint
    return {
        "method": "cp-sat",
        "status": STATUSES.get(status, "feasible"),
        "bound": unit * max(busiest, math.ceil(solver.best_objective_bound - 1e-6)),
        "seconds": time.monotonic() - began,
        "allocations": [
            {"demand": d["id"], "role": role, "arcs": d[role], "first": unit * s, "width": w}
            for d, s, w in zip(demands, found, slots, strict=True)
            for role in ("working", "backup")
            if role in d
        ],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=20)
    parser.add_argument("--workers", type=int, default=8)
    args = parser.parse_args()
    json.dump(solve(json.load(sys.stdin), args.seconds, args.workers), sys.stdout)


if __name__ == "__main__":
    main()
