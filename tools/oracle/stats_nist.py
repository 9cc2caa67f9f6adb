"""NIST's Statistical Reference Datasets, as fixtures. Usage: stats_nist.py <folder of linear, nonlinear and univariate>

The data and the certified values are the work of NIST's Information Technology Laboratory.
"""
import math
import re
import sys
from pathlib import Path

from fixtures import write_fixture

SOURCE = "NIST/ITL Statistical Reference Datasets"
HEADER_LINES = 60


def number(text):
    value = float(text)
    return int(value) if value.is_integer() and abs(value) < 1e15 else value


def datasets(kind):
    for path in sorted((Path(sys.argv[1]) / kind).glob("*.dat")):
        lines = path.read_text().splitlines()
        rows = [[number(word) for word in line.split()] for line in lines[HEADER_LINES:] if line.strip()]
        yield {"name": path.stem, "source": SOURCE}, "\n".join(lines[:HEADER_LINES]), rows


def certified(header, label):
    return number(re.search(label + r"[ \t]*([-+.\dE]+)", header).group(1))


def parameter_table(header, pattern):
    return list(zip(*([number(word) for word in row.split()] for row in re.findall(pattern, header, re.M))))


def points(rows):
    return {"x": [row[1] if len(row) == 2 else row[1:] for row in rows], "y": [row[0] for row in rows]}


def univariate():
    for case, header, rows in datasets("univariate"):
        summary = {"mean": certified(header, "ybar:"), "standardDeviation": certified(header, r"\ss:")}
        yield {**case, **summary, "x": [row[0] for row in rows]}


def linear():
    for case, header, rows in datasets("linear"):
        coefficients, errors = parameter_table(header, r"^\s+B\d+ +([-\d].*)$")
        yield {
            **case, "coefficients": coefficients, "standardErrors": errors, "rSquared": certified(header, "R-Squared"),
            "residualDeviation": certified(header, r"Residual\s+Standard Deviation"), **points(rows),
        }


def nonlinear():
    for case, header, rows in datasets("nonlinear"):
        *starts, coefficients, errors = parameter_table(header, r"^\s+b\d+ *=(.*)$")
        data = points(rows)
        if "log[y]" in header:
            data["y"] = [math.log(y) for y in data["y"]]
        yield {
            **case, "starts": starts, "coefficients": coefficients, "standardErrors": errors,
            "chiSquared": certified(header, "Residual Sum of Squares:"), **data,
        }


for cases in (univariate, linear, nonlinear):
    write_fixture("stats", f"nist-{cases.__name__}", cases())
