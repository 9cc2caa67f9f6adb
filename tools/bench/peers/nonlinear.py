"""SciPy's curve_fit, on its defaults."""
import json

import numpy as np
from harness import run
from nist_models import MODELS
from scipy.optimize import curve_fit

OTHERS = {
    "exponential": lambda x, a, rate, c: a * np.exp(-rate * x) + c,
    "gaussian": lambda x, a, center, width, c: a * np.exp(-0.5 * ((x - center) / width) ** 2) + c,
    "sine": lambda x, a, frequency, phase, c: a * np.sin(2 * np.pi * frequency * x + phase) + c,
}


def curve():
    x, y = np.fromfile("x"), np.fromfile("y")
    with open("problem") as file:
        name, start = json.load(file)
    model = {**MODELS, **OTHERS}[name]
    return lambda: curve_fit(model, x, y, start)[0]


run(curve=curve)
