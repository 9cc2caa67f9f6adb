"""SciPy's quad, brentq and fsolve. The task `calls` gives the number of function calls of each other task."""
from math import cos, exp, inf, log, sin, sqrt

import numpy as np
from harness import run
from scipy.integrate import quad
from scipy.optimize import brentq, fsolve


def integral(a, b):
    return lambda f: [quad(f, a, b, epsabs=0, epsrel=1e-10, limit=2000)[0]]


def root(a, b):
    return lambda f: [brentq(f, a, b, xtol=1e-300)]


def system(guess):
    return lambda f: fsolve(f, guess, xtol=1e-10)


def tridiagonal(x):
    padded = np.concatenate(([0], x, [0]))
    return (3 - 2 * x) * x - padded[:-2] - 2 * padded[2:] + 1


PROBLEMS = {
    "smooth": (integral(0, 1), exp),
    "oscillating": (integral(0, 3), lambda x: cos(100 * sin(x))),
    "edge": (integral(1, 3), lambda x: x / sqrt(x * x - 1)),
    "logarithm": (integral(0, 1), lambda x: log(x) / sqrt(x)),
    "infinite": (integral(0, inf), lambda x: exp(-x) / sqrt(x)),
    "kepler": (root(0, 4), lambda x: x - 0.8 * sin(x) - 1),
    "circle": (system([5, 1]), lambda x: [x[0] ** 2 + x[1] ** 2 - 25, x[0] - x[1] - 1]),
    "tridiagonal": (system([-1] * 10), tridiagonal),
}


def count_calls(solve, f):
    calls = []
    solve(lambda x: calls.append(x) or f(x))
    return len(calls)


tasks = {}
for name, (solve, f) in PROBLEMS.items():
    tasks[name] = lambda solve=solve, f=f: lambda: solve(f)
tasks["calls"] = lambda: lambda: [count_calls(*problem) for problem in PROBLEMS.values()]
run(**tasks)
