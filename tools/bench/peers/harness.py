"""Times one task of a Python peer. Usage: <suite>.py <task> <folder> <runs> <calls in a run>

A task reads its input from the folder and returns the work to time. The work's values go to the file `result`, and each
run's milliseconds a call are printed.
"""
import os
import sys
import time

import numpy as np


def run(**tasks):
    """A task may also return a pair: the work, and an untimed function that turns its outcome into numbers."""
    task, folder, runs, calls = sys.argv[1:]
    os.chdir(folder)
    prepared = tasks[task]()
    work, to_numbers = prepared if isinstance(prepared, tuple) else (prepared, lambda outcome: outcome)
    for _ in range(int(runs)):
        start = time.perf_counter()
        for _ in range(int(calls)):
            outcome = work()
        print((time.perf_counter() - start) * 1e3 / int(calls))
    np.asarray(to_numbers(outcome), dtype=float).tofile("result")
