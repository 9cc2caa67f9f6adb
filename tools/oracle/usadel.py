"""Spectra and distributions of circuits with barriers, loops and gap profiles, from SciPy's solve_bvp."""
import numpy as np
from fixtures import write_fixture
from usadel_bvp import descend, solve_kinetic

POSITIONS = [0, 0.1, 0.5, 0.77, 1]


def superconductor(gap, phase, **more):
    return {"type": "superconductor", "gap": gap, "phase": phase, "inelastic": 0.3, **more}


def wire(start, end, length, conductance, **more):
    return {"from": start, "to": end, "length": length, "conductance": conductance, "inelastic": 0.05, **more}


CASES = {
    "a loop with a flux, a dead end and a biased tunnel probe": (
        [superconductor(8, 0.4), {"type": "junction"}, {"type": "junction"}, {"type": "normal", "potential": 3, "resistance": 2}, {"type": "vacuum"}],
        [wire(0, 1, 0.5, 2), wire(1, 2, 0.7, 1, phaseJump=2), wire(2, 1, 0.4, 0.5, spinFlip=0.3), wire(3, 2, 0.6, 1), wire(2, 4, 0.3, 1)],
        [0.4, 3, 7.5, 11],
    ),
    "an inner barrier that carries a supercurrent out of equilibrium": (
        [superconductor(6, -0.7), {"type": "junction", "resistance": 0.8}, {"type": "junction"}, superconductor(9, 1), {"type": "normal", "potential": -5, "temperature": 3}],
        [wire(0, 1, 0.4, 1, phaseJump=0.3), wire(2, 1, 0.3, 2), wire(2, 3, 0.5, 1), wire(2, 4, 1.2, 0.7)],
        [0.8, 4, 7, 12],
    ),
    "a hot superconductor behind a barrier": (
        [superconductor(2, 1.3, resistance=0.6, temperature=4), superconductor(5, 0)],
        [wire(1, 0, 0.8, 1.5, phaseJump=-0.4)],
        [2.3, 4, 6],
    ),
    "a biased wire with profiles of gap and phase": (
        [superconductor(5, 0), {"type": "normal", "potential": 4}],
        [wire(0, 1, 1.1, 1, type="superconductor", gap=[5, 4, 1], phase=[0, 0.2, 0.3, 0.9, 1], spinFlip=0.1)],
        [1, 4.2, 8],
    ),
}


def sample(solution, row):
    return solution.sol(POSITIONS)[row::4].ravel()


cases = []
for name, (nodes, wires, energies) in CASES.items():
    circuit = {"temperature": 1, "nodes": nodes, "wires": wires}
    spectra = [descend(circuit, energy, 1e-9) for energy in energies]
    kinetics = [solve_kinetic(circuit, energy, spectral, 1e-7) for energy, spectral in zip(energies, spectra)]
    case = {"name": name, "circuit": circuit, "energies": energies, "positions": POSITIONS}
    for row, (spectral_key, kinetic_key) in enumerate(zip(["a", "b", "da", "db"], ["fL", "fT", "jL", "jT"])):
        values = np.concatenate([sample(solution, row) for solution in spectra]).round(12)
        case[spectral_key] = {"re": values.real.tolist(), "im": values.imag.tolist()}
        case[kinetic_key] = np.concatenate([sample(solution, row) for solution in kinetics]).round(10).tolist()
    cases.append(case)
write_fixture("usadel", "bvp", cases)
