"""Spectra, currents, a gap and a critical temperature of stacks, from the dense solver in stacks_solver.py."""
import numpy as np

from fixtures import write_fixture
from stacks_solver import solve_stack, stack_critical_temperature, stack_currents, stack_gap

BANK = {"type": "superconductor", "gap": 1, "inelastic": 0.05}
EVERY_TERM = {
    "temperature": 0.3,
    "nodes": [
        {**BANK, "resistance": 0.5, "polarization": [0.3, 0, 0.5], "spinMixing": [0, 0.4, 0]},
        {"type": "junction"},
        {"type": "junction", "resistance": 0.3, "polarization": [0, -0.6, 0], "spinMixing": [[0.2, 0, 0], [0, 0, -0.5]]},
        {**BANK, "phase": 1.2},
    ],
    "layers": [
        {"length": 0.4, "exchange": [[1, 3], 0.5, [2, -1]], "spinFlip": 0.2, "spinOrbitField": {"along": [0.5, 0, -0.4]}},
        {"length": 0.3, "conductance": 2, "spinOrbitScattering": 0.7, "spinOrbitField": {"across": [[0, 1, 0], [0.5, 0, 0.2]]}},
        {"type": "superconductor", "length": 0.5, "gap": 0.6, "phase": 0.7, "depairing": 0.15, "exchange": [0, 1, 0]},
    ],
}
AXIS = np.array([2, -1, 2]) / 3
along = lambda size: (size * AXIS).tolist()
COLLINEAR = {
    "temperature": 0.2,
    "nodes": [
        {**BANK, "resistance": 0.4, "polarization": along(0.7)},
        {"type": "junction"},
        {**BANK, "phase": 2, "resistance": 0.2, "spinMixing": along(-0.5)},
    ],
    "layers": [
        {"length": 0.5, "exchange": along(3), "spinFlip": 0.3, "spinOrbitField": {"along": along(0.8), "across": [along(0.6)]}},
        {"length": 0.4, "exchange": along(-1), "spinOrbitScattering": 0.9, "depairing": 0.1},
    ],
}
FILM = {"type": "superconductor", "length": 1.5, "gap": 1, "coupling": 0.28, "debye": 20}
VALVE = {
    "temperature": 0.2,
    "nodes": [{"type": "vacuum", "spinMixing": [0.1, 0, 0]}, {"type": "junction", "resistance": 0.3}, {"type": "vacuum"}],
    "layers": [FILM, {"length": 0.4, "conductance": 0.3, "exchange": [0, 1, 3]}],
}


def spectra(stack):
    energies, positions = [-0.7, 0.2, 1.6], [0, 0.6]
    result = solve_stack(stack, energies, positions)
    flat = lambda values: np.ravel(values).tolist()
    return {
        "stack": stack, "energies": energies, "positions": positions,
        "densityOfStates": flat(result["densityOfStates"]), "spinDensity": flat(result["spinDensity"]),
        **{name: [flat(result[name].real), flat(result[name].imag)] for name in ("singlet", "triplet")},
        "currents": stack_currents(stack, 0.6, points=36).tolist(),
    }


write_fixture("usadel", "stacks", [spectra(EVERY_TERM), spectra(COLLINEAR)])
gap = stack_gap(VALVE, [0, 0.5, 1])[0]
write_fixture("usadel", "stack-gaps", [{"stack": VALVE, "gap": gap.real.ravel().tolist(), "critical": stack_critical_temperature(VALVE)[0]}])
