"""The Matsubara gap equation by SciPy's solve_bvp at every frequency, iterated by its Anderson method."""
import json
import sys
from pathlib import Path

import numpy as np
from harness import run

sys.path.append(str(Path(__file__).resolve().parents[2] / "oracle"))
from usadel_gap_bvp import self_consistent


def matsubara():
    circuit, positions = json.loads(Path("circuit").read_text()), np.fromfile("positions")
    # Loose settings, which still keep the gap within 1e-4 of its size.
    return lambda: self_consistent(circuit, "matsubara", degree=12, tolerance=1e-3, residual=1e-4)(positions), lambda gap: gap.real.ravel()


run(matsubara=matsubara)
