"""A CP-SAT baseline for the problems without time, under `spectrum` or `accepted`.

Reads what `eonopt routes` prints, and writes a solution on standard output. Each
demand is an interval of slots, and each fibre a no-overlap constraint on the
intervals that may cross it. Routes are picked from the demand's list or, under
free routing, found by flows. Like a careful user, it divides the widths by their
common factor, states each fibre's load, and starts from a first-fit plan.

It covers one width for each demand, backups on the same channel, and no
protected trees under free routing.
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
Arc = tuple[str, ...]
STATUSES = {cp_model.OPTIMAL: "optimal", cp_model.FEASIBLE: "feasible"}


class Baseline:
    def __init__(self, instance: Json) -> None:
        self.network, self.demands = instance["network"], instance["demands"]
        self.free = instance["routing"] == "free"
        self.blocks = instance["objective"] == "accepted"
        slots = [d["slots"] + instance["guard"] for d in self.demands]
        self.unit = math.gcd(*slots)
        self.widths = [s // self.unit for s in slots]
        self.model = cp_model.CpModel()
        self.firsts: list[cp_model.IntVar] = []
        self.served: list[cp_model.IntVar] = []
        self.picks: list[list[cp_model.IntVar]] = []  # by demand and listed route
        self.flows: list[dict[Arc, cp_model.IntVar]] = []  # by demand and arc

    def fibre(self, arc: Arc) -> Arc:
        return (*sorted(arc[:2]), *arc[2:]) if self.network["spectrum"] == "shared" else arc

    def fibres(self, route: Json) -> set[Arc]:
        return {self.fibre(tuple(a)) for a in route["working"] + route.get("backup", [])}

    def first_fit(self) -> dict[int, int]:
        """Return first slots on the first routes, placing the largest area first."""
        fibres = [self.fibres(d["routes"][0]) for d in self.demands]
        firsts: dict[int, int] = {}
        for d in sorted(range(len(fibres)), key=lambda d: -self.widths[d] * len(fibres[d])):
            first = 0
            for low, e in sorted((s, e) for e, s in firsts.items() if fibres[d] & fibres[e]):
                if low >= first + self.widths[d]:
                    break
                first = max(first, low + self.widths[e])
            firsts[d] = first
        return firsts

    def pick(self, demand: Json, served: cp_model.IntVar) -> dict[Arc, list[cp_model.IntVar]]:
        """Pick a listed route, and return the variables that put it on each fibre."""
        picks = [self.model.new_bool_var("") for _ in demand["routes"]]
        self.picks.append(picks)
        self.model.add(sum(picks) == served)
        uses = defaultdict(list)
        for route, pick in zip(demand["routes"], picks, strict=True):
            for fibre in sorted(self.fibres(route)):
                uses[fibre].append(pick)
        return uses

    def flow(self, demand: Json, served: cp_model.IntVar) -> dict[Arc, list[cp_model.IntVar]]:
        """Send one unit to each target, or two if it is protected."""
        links = [(link["from"], link["to"]) for link in self.network["links"]]
        arcs = [a for link in links for a in (link, link[::-1]) if a[1] != demand["source"]]
        used: dict[Arc, cp_model.IntVar] = {a: self.model.new_bool_var("") for a in arcs}
        self.flows.append(used)
        units = 2 if demand.get("protected") else 1
        for target in demand["targets"]:
            path = used
            if len(demand["targets"]) > 1:
                path = {a: self.model.new_bool_var("") for a in arcs}
                for a in arcs:
                    self.model.add_implication(path[a], used[a])
            for node in self.network["nodes"]:
                leaving = sum(x for a, x in path.items() if a[0] == node)
                entering = sum(x for a, x in path.items() if a[1] == node)
                supply = units * ((node == demand["source"]) - (node == target))
                self.model.add(leaving - entering == supply * served)
        for link in links:
            self.model.add_at_most_one(used[a] for a in (link, link[::-1]) if a in used)
        uses = defaultdict(list)
        for arc, x in used.items():
            uses[self.fibre(arc)].append(x)
        return uses

    def build(self, hint: dict[int, int]) -> None:
        model = self.model
        stacked = max(first + self.widths[d] for d, first in hint.items())
        band = self.network["slots"] // self.unit if self.blocks else stacked
        top = model.new_int_var(band if self.blocks else 0, band, "top")
        channels, loads = defaultdict(list), defaultdict(list)
        for d, (demand, width) in enumerate(zip(self.demands, self.widths, strict=True)):
            first = model.new_int_var(0, band - width, "")
            served = model.new_bool_var("") if self.blocks else model.new_constant(1)
            self.firsts.append(first)
            self.served.append(served)
            model.add(first + width <= top)
            for fibre, uses in (self.flow if self.free else self.pick)(demand, served).items():
                on = model.new_bool_var("")
                model.add(on == sum(uses))
                interval = model.new_optional_fixed_size_interval_var(first, width, on, "")
                channels[fibre].append(interval)
                loads[fibre].append(width * on)
            if not self.blocks:
                model.add_hint(first, hint[d])
        for fibre, intervals in channels.items():
            model.add_no_overlap(intervals)
            model.add(sum(loads[fibre]) <= top)
        if self.blocks:
            model.maximize(sum(self.served))
        else:
            model.minimize(top)

    def route(self, d: int, solver: cp_model.CpSolver) -> Json:
        demand = self.demands[d]
        if not self.free:
            picked = [solver.value(pick) for pick in self.picks[d]]
            return dict(demand["routes"][picked.index(1)])
        arcs = [a for a, x in self.flows[d].items() if solver.value(x)]
        working = tree(demand, arcs)
        if not demand.get("protected"):
            return {"working": working}
        return {"working": working, "backup": tree(demand, [a for a in arcs if a not in working])}

    def allocations(self, d: int, route: Json, first: int) -> list[Json]:
        channel = {"first": self.unit * first, "width": self.unit * self.widths[d]}
        roles = [role for role in ("working", "backup") if role in route]
        own = {"demand": self.demands[d]["id"], **channel}
        return [{**own, "role": role, "arcs": route[role]} for role in roles]


def tree(demand: Json, arcs: list[Arc]) -> list[Arc]:
    """Return those of the arcs that lead to the targets, without idle cycles."""
    parents: dict[str, Arc] = {}
    reached = [demand["source"]]
    for node in reached:
        for arc in arcs:
            if arc[0] == node and arc[1] not in reached:
                parents[arc[1]] = arc
                reached.append(arc[1])
    kept = []
    for node in demand["targets"]:
        while node in parents:
            kept.append(parents.pop(node))
            node = kept[-1][0]
    return kept


def solve(instance: Json, seconds: float, workers: int) -> Json:
    began = time.monotonic()
    baseline = Baseline(instance)
    hint = baseline.first_fit()
    baseline.build(hint)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds - (time.monotonic() - began)
    solver.parameters.num_workers = workers
    status = solver.solve(baseline.model)
    plan = []
    for d, demand in enumerate(baseline.demands):
        if status in STATUSES and solver.value(baseline.served[d]):
            first = solver.value(baseline.firsts[d])
            plan += baseline.allocations(d, baseline.route(d, solver), first)
        elif status not in STATUSES and not baseline.blocks:
            plan += baseline.allocations(d, demand["routes"][0], hint[d])
    bound: int | None = round(solver.best_objective_bound)
    if not baseline.blocks:
        bound = baseline.unit * math.ceil(solver.best_objective_bound - 1e-6)
    elif status not in STATUSES:
        bound = None
    return {
        "method": "cp-sat",
        "status": STATUSES.get(status, "feasible"),
        "bound": bound,
        "seconds": time.monotonic() - began,
        "allocations": plan,
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=20)
    parser.add_argument("--workers", type=int, default=8)
    args = parser.parse_args()
    json.dump(solve(json.load(sys.stdin), args.seconds, args.workers), sys.stdout)


if __name__ == "__main__":
    main()
