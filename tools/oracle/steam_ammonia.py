"""Writes the saturation table of the ammonia example, laid out like a download from the NIST Chemistry WebBook.

The values are not NIST's. They come from the equation of state of Baehr and Tillner-Roth (1994), as
Debian's python3-iapws computes it. It prints the states between the rows that the example's test expects.
"""
from iapws.ammonia import NH3
from scipy.optimize import brentq

from fixtures import ROOT

PROPERTIES = {"Density": ("rho", "kg/m3"), "Enthalpy": ("h", "kJ/kg"), "Entropy": ("s", "J/g*K")}
PHASES = {"l": "Liquid", "v": "Gas"}


def row(temperature):
    state = NH3(T=temperature, x=0.5)
    cells = {"Temperature (K)": temperature, "Pressure (MPa)": state.P}
    for letter, phase in PHASES.items():
        for name, (field, unit) in PROPERTIES.items():
            cells[f"{name} ({letter}, {unit})"] = getattr(getattr(state, phase), field)
    return cells


rows = [row(temperature) for temperature in range(200, 391, 10)]
lines = [
    "# Saturated ammonia. Not NIST's data: computed by tools/oracle/steam_ammonia.py with python3-iapws,",
    "# from the equation of state of Baehr and Tillner-Roth (1994).",
    "\t".join(rows[0]),
    *("\t".join(f"{value:#.6g}" for value in cells.values()) for cells in rows),
]
path = ROOT / "tools/examples/data/ammonia.tsv"
path.parent.mkdir(exist_ok=True)
path.write_text("\n".join(lines) + "\n")

print(row(258.15), row(303.15), brentq(lambda t: row(t)["Pressure (MPa)"] - 0.101325, 230, 250), sep="\n")
