"""A first heuristic: each demand takes the lowest free channel on its first route with room.

eonopt supplies every demand's routes, and the slots that it needs on each. Run it with

    eonopt compare examples/rsa.json --methods "exec:python3 examples/heuristics/first_fit.py,exact"
"""

import json
import sys
from collections import defaultdict

instance = json.load(sys.stdin)
if instance["problem"] not in ("rsa", "protected", "multicast"):
    sys.exit("first_fit.py is for the problems without time: rsa, protected and multicast")
network, guard = instance["network"], instance["guard"]
used: dict[tuple[str, ...], set[int]] = defaultdict(set)  # the slots of each fibre


def fibre(arc: list[str]) -> tuple[str, ...]:
    """An arc is [from, to], followed by a link id if there are parallel links."""
    return (*sorted(arc[:2]), *arc[2:]) if network["spectrum"] == "shared" else tuple(arc)


for block in instance.get("occupied", []):
    used[fibre(block["arc"])].update(range(block["first"], block["first"] + block["width"]))

allocations = []
for demand in instance["demands"]:
    for route in demand["routes"]:
        widths = {"working": route["slots"] + guard}
        if "backup" in route:  # it starts at the same slot as the working route
            widths["backup"] = route.get("backup_slots", route["slots"]) + guard
        taken = {slot for role in widths for arc in route[role] for slot in used[fibre(arc)]}
        first, widest = 0, max(widths.values())
        while not taken.isdisjoint(range(first, first + widest)):
            first += 1
        if first + widest <= network.get("slots", sys.maxsize):
            for role, width in widths.items():
                channel = {"arcs": route[role], "first": first, "width": width}
                allocations.append({"demand": demand["id"], "role": role, **channel})
                for arc in route[role]:
                    used[fibre(arc)].update(range(first, first + width))
            break

json.dump({"allocations": allocations}, sys.stdout)
