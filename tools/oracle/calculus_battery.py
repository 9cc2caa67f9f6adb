"""Scores SciPy's quad on the integrals of packages/calculus/test/integral-battery.ts: silent misses, warnings and calls.

Usage: calculus_battery.py [trials for each family]
"""
import json
import math
import pathlib
import subprocess
import sys

from scipy.integrate import quad

battery = pathlib.Path(__file__).parents[2] / "packages/calculus/test/integral-battery.ts"
trials = int(sys.argv[1]) if len(sys.argv) > 1 else 150
listing = f"""
const all = Object.keys(FAMILIES).map((family) => [family, problemsOf(family, {trials})]);
console.log(JSON.stringify(all, (key, value) => (key === 'a' || key === 'b' ? String(value) : value)));
"""
families = json.loads(subprocess.check_output(["node", "--input-type=module"], input=battery.read_text() + listing, text=True))

for family, problems in families:
    missed = warned = calls = 0
    for problem in problems:
        f = eval("lambda x: " + problem["formula"], dict(vars(math)))
        tolerance, exact = problem["tolerance"], problem["exact"]
        limits = float(problem["a"]), float(problem["b"])
        try:
            value, _, info, *warning = quad(f, *limits, epsabs=0, epsrel=tolerance, limit=2000, full_output=True)
        except (ArithmeticError, ValueError):
            warned += 1
            continue
        calls += info["neval"]
        warned += bool(warning)
        missed += not warning and not abs(value - exact) <= tolerance * abs(exact)
    print(f"{family}: {missed} missed, {warned} warned or failed, {round(calls / trials)} calls")
