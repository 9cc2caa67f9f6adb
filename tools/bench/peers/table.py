"""numpy.loadtxt, told the layout."""
import numpy as np
from harness import run


def loadtxt():
    return lambda: np.loadtxt("table.csv", delimiter=",", skiprows=1, quotechar='"').T


run(loadtxt=loadtxt)
