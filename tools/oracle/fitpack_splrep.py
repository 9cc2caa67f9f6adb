"""The knots that FITPACK places on seeded random problems. Usage: fitpack_splrep.py [number of problems]

The fixture holds each problem's settings and FITPACK's answer. packages/fitpack/test/problems.ts draws the same points.
"""
import math
import random
import sys
import warnings

import numpy as np
from fixtures import write_fixture
from scipy.interpolate import splev, splrep

KINDS = ["plain", "weights", "periodic", "repeated x", "wide domain"]
SHAPES = [
    lambda u: math.sin(2 * math.pi * u) + 0.5 * math.cos(14 * math.pi * u),
    lambda u: 2 * math.exp(-200 * (u - 0.4) ** 2),
    lambda u: 3 * abs(u - 0.3) + (u > 0.7),
]


def points(seed, kind, count, shape, noise):
    state = seed

    def uniform():
        nonlocal state
        state = state * 48271 % 2147483647
        return state / 2147483647

    x = [0]
    while len(x) < count:
        x.append(x[-1] + (0 if kind == "repeated x" and uniform() < 0.15 else 1 + math.floor(20 * uniform())))
    w = [1 if kind == "plain" else 0.5 + 1.5 * uniform() for _ in x]
    # Three uniform numbers sum to a standard deviation of 1/2.
    y = [SHAPES[shape](a / x[-1]) + 2 * noise * (uniform() + uniform() + uniform() - 1.5) / b for a, b in zip(x, w)]
    if kind == "periodic":
        y[-1] = y[0]
    return np.array(x, dtype=float), np.array(y), np.array(w)


def case(index):
    draw = random.Random(index)
    kind, degree = KINDS[index % 5], 1 + index // 5 % 5
    problem = {
        "seed": draw.randrange(1, 2**31 - 1),
        "kind": kind,
        "count": round(20 * 25 ** draw.random()),
        "shape": draw.randrange(3),
        "noise": draw.choice([0.01, 0.05, 0.2]),
    }
    x, y, w = points(**problem)
    smoothing = float(f"{len(x) * problem['noise'] ** 2 * draw.uniform(0.5, 2):.4g}")
    ends = {"xb": -25.0, "xe": x[-1] + 40} if kind == "wide domain" else {}
    tck, residual, status, _ = splrep(x, y, w, k=degree, s=smoothing, per=kind == "periodic", full_output=True, **ends)
    values = splev(x[-1] * np.array([0.1, 0.45, 0.8]), tck)
    # FITPACK's own verdict is not enough: with coincident knots it can report success for a spline that is not finite.
    errors = (w * (y - splev(x, tck)))[: -1 if kind == "periodic" else None]
    solved = bool(status <= 0 and abs(errors @ errors - residual) <= 1e-3 * smoothing)
    return {
        **problem,
        "degree": degree,
        "smoothing": smoothing,
        "solved": solved,
        "knots": [int(t) if t == int(t) else t for t in tck[0][degree + 1 : -degree - 1]],
        "values": [round(value, 9) for value in values] if solved else [],
    }


warnings.simplefilter("ignore")
write_fixture("fitpack", "splrep", [case(index) for index in range(int(sys.argv[1]) if sys.argv[1:] else 500)])
