"""Times SciPy's natural cubic spline or numpy.loadtxt. Usage: peer.py <build|evaluate|loadtxt> <folder> <runs>

Reads its input from the folder, writes the values to `result`, and prints each run's milliseconds.
"""
import os
import sys
import time

import numpy as np

task, folder, runs = sys.argv[1:]
os.chdir(folder)


def spline_work():
    from scipy.interpolate import CubicSpline

    x, y, q = (np.fromfile(name) for name in "xyq")
    if task == "build":
        return lambda: CubicSpline(x, y, bc_type="natural")(q)
    spline = CubicSpline(x, y, bc_type="natural")
    return lambda: spline(q)


work = (lambda: np.loadtxt("table.csv", delimiter=",", skiprows=1, quotechar='"')) if task == "loadtxt" else spline_work()
for _ in range(int(runs)):
    start = time.perf_counter()
    result = work()
    print((time.perf_counter() - start) * 1e3)
result.T.tofile("result")
