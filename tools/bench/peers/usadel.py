"""The spectral equations by SciPy's solve_bvp, from high energy to low, each solution the guess for the next."""
import json
import sys
from pathlib import Path

import numpy as np
from harness import run

sys.path.append(str(Path(__file__).resolve().parents[2] / "oracle"))
from usadel_bvp import solve_spectral

# solve_bvp bounds a residual. This is about the loosest bound at which a and b are within 2e-6.
TOLERANCE = 5e-4


def spectral():
    circuit = json.loads(Path("circuit").read_text())
    energies, positions = np.fromfile("energies"), np.fromfile("positions")

    def work():
        guess, samples = None, []
        for energy in energies[::-1]:
            solution = solve_spectral(circuit, energy, TOLERANCE, guess)
            # solve_bvp never removes a point, so its mesh is thinned as it is handed on.
            kept = np.r_[0 : len(solution.x) - 1 : 1 + (len(solution.x) > 300), -1]
            guess = (solution.x[kept], solution.y[:, kept])
            samples.append(solution.sol(positions))
        return np.array(samples[::-1])

    return work, lambda y: np.concatenate([part(y[:, row::4]).ravel() for row in (0, 1) for part in (np.real, np.imag)])


run(spectral=spectral)
