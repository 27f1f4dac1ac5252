"""A first heuristic: widest demand first, each on the lowest free channel.

It solves the protected problem under fixed routing, where the routes are in the
instance. Run it with

    eonopt compare examples/protected.json \
        --methods "exec:python3 examples/heuristics/first_fit.py,exact"
"""

import json
import sys
from collections import defaultdict

instance = json.load(sys.stdin)
if instance["problem"] != "protected" or instance["routing"] != "fixed":
    sys.exit("first_fit.py needs the protected problem under fixed routing")
shared = instance["network"]["spectrum"] == "shared"
used: dict[tuple[str, ...], set[int]] = defaultdict(set)  # the slots of each fibre


def fibre(arc: list[str]) -> tuple[str, ...]:
    """An arc is [from, to], followed by a link id if there are parallel links."""
    return (*sorted(arc[:2]), *arc[2:]) if shared else tuple(arc)


for block in instance.get("occupied", []):
    used[fibre(block["arc"])].update(range(block["first"], block["first"] + block["width"]))

allocations = []
for demand in sorted(instance["demands"], key=lambda d: -d["slots"]):
    width = demand["slots"] + instance["guard"]
    roles = [role for role in ("working", "backup") if role in demand]
    fibres = {fibre(arc) for role in roles for arc in demand[role]}
    first = 0
    for slot in sorted(set().union(*(used[f] for f in fibres))):
        if first <= slot < first + width:
            first = slot + 1
    for f in fibres:
        used[f].update(range(first, first + width))
    for role in roles:
        channel = {"first": first, "width": width}
        allocations.append({"demand": demand["id"], "role": role, "arcs": demand[role], **channel})

json.dump({"allocations": allocations}, sys.stdout)
