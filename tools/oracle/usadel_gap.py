"""Self-consistent gaps and critical temperatures, from the solver of usadel_gap_bvp."""
from fixtures import write_fixture
from usadel_gap_bvp import critical_temperature, self_consistent

POSITIONS = [0, 0.1, 0.5, 0.77, 1]
VACUUM, JUNCTION = {"type": "vacuum"}, {"type": "junction"}


def wire(start, end, length, conductance, **more):
    return {"from": start, "to": end, "length": length, "conductance": conductance, **more}


def coupled(start, end, length, conductance, coupling, debye, **more):
    return wire(start, end, length, conductance, type="superconductor", gap=4, coupling=coupling, debye=debye, **more)


def bank(gap, phase, **more):
    return {"type": "superconductor", "gap": gap, "phase": phase, **more}


GAPS = {
    "a wire that carries a supercurrent": (
        "matsubara", [bank(5, 0), bank(3, 1.5, resistance=0.2)], [coupled(0, 1, 1.2, 1, [0.4, 0.5], 30, spinFlip=0.2)],
    ),
    "two superconductors with their own Debye energies, a barrier and a normal terminal": (
        "matsubara",
        [VACUUM, {"type": "junction", "resistance": 0.5}, {"type": "normal"}],
        [coupled(0, 1, 0.8, 2, 0.45, 35), coupled(2, 1, 0.7, 1, 0.35, 20)],
    ),
    "a wire between a superconductor and a hot, biased terminal": (
        "real-time",
        [bank(15, 0.3, inelastic=1), {"type": "normal", "potential": 3, "temperature": 1.5, "resistance": 0.5}],
        [coupled(0, 1, 0.9, 1, 0.5, 12, inelastic=1.5)],
    ),
}
TRANSITIONS = {
    "a bilayer": ([VACUUM, JUNCTION, VACUUM], [coupled(0, 1, 0.6, 1, 0.27, 200), wire(1, 2, 0.5, 0.7)]),
    "a bilayer with a barrier and spin flip": (
        [VACUUM, {"type": "junction", "resistance": 0.6}, VACUUM], [coupled(0, 1, 0.5, 1, 0.3, 150), wire(1, 2, 0.8, 2, spinFlip=3)],
    ),
    "a ring with a flux and a normal lead": (
        [JUNCTION, JUNCTION, {"type": "normal"}],
        [coupled(0, 1, 1, 1, 0.3, 150, phaseJump=2), coupled(1, 0, 0.7, 2, 0.26, 150), wire(1, 2, 0.5, 0.5)],
    ),
}

gaps = []
for name, (method, nodes, wires) in GAPS.items():
    circuit = {"temperature": 1, "nodes": nodes, "wires": wires}
    gap = self_consistent(circuit, method)(POSITIONS).ravel().round(9)
    gaps.append({"name": name, "circuit": circuit, "method": method, "positions": POSITIONS, "gap": {"re": gap.real.tolist(), "im": gap.imag.tolist()}})
write_fixture("usadel", "gaps", gaps)

circuits = {name: {"temperature": 1, "nodes": nodes, "wires": wires} for name, (nodes, wires) in TRANSITIONS.items()}
write_fixture("usadel", "transitions", [{"name": name, "circuit": c, "temperature": critical_temperature(c)} for name, c in circuits.items()])
