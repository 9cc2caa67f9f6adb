"""Hard integrals from mpmath, and operations on samples from SciPy, for @num/calculus."""
import mpmath as mp
import numpy as np
from fixtures import write_fixture
from scipy.integrate import cumulative_trapezoid
from scipy.interpolate import PchipInterpolator

mp.mp.dps = 40
INF = mp.inf
NAMES = {name: getattr(mp, name) for name in "exp log sqrt sin cos tan atan cosh sinh tanh floor".split()}

# (formula in both languages, a, b, the exact value or the points at which mpmath should split, break points)
INTEGRALS = [
    ("exp(x)", 0, 1),
    ("x**20", -1, 1),
    ("23/25*cosh(x) - cos(x)", -1, 1),
    ("1/(x**4 + x**2 + 0.9)", -1, 1),
    ("1/(1 + 25*x*x)", -1, 1),
    ("2/(2 + sin(31.4159*x))", 0, 1, 20),
    ("x/(exp(x) - 1)", 0, 1),
    ("(1 - cos(x))/(x*x)", 0, 50, mp.si(50) - (1 - mp.cos(50)) / 50),
    ("sin(314.159*x)/(3.14159*x)", 0.1, 1, 50),
    ("sin(x)/x", -10, 10, 2 * mp.si(10)),
    ("cos(1000*x)", 0, 1, mp.sin(1000) / 1000),
    ("cos(100*sin(x))", 0, 3, 60),
    ("x*sin(30*x)*cos(x)", 0, 6, 40),
    ("50/(2500*x*x + 1)", 0, 10, mp.atan(500)),
    ("1/(1 + (230*x - 30)**2)", 0, 1, (mp.atan(200) + mp.atan(30)) / 230),
    ("1/((x - 0.3)**2 + 1e-10)", 0, 1, 1e5 * (mp.atan(0.7e5) + mp.atan(0.3e5))),
    ("1/cosh(20*(x - 0.2)) + 1/cosh(400*(x - 0.4))", 0, 1, 100),
    ("exp(-x*x)", -1000, 1000, mp.sqrt(mp.pi)),
    ("exp(-x*x)", -1e6, 2e6, mp.sqrt(mp.pi)),
    ("exp(-x)", 0, 1e9, mp.mpf(1)),
    ("1/(x*x*x)", 100, 1e7, (mp.mpf(100) ** -2 - mp.mpf(1e7) ** -2) / 2),
    ("1/x", 1e-30, 1, -mp.log(1e-30)),
    ("sqrt(x)", 0, 1),
    ("x**1.5", 0, 1),
    ("x**0.1", 0, 1),
    ("1/sqrt(x)", 0, 1, mp.mpf(2)),
    ("log(x)", 0, 1),
    ("log(x)**4", 0, 1, mp.mpf(24)),
    ("log(x)/sqrt(x)", 0, 1, mp.mpf(-4)),
    ("log(x)*log(1 - x)", 0, 1),
    ("x**-0.9", 0, 1, 1 / (1 + mp.mpf(-0.9))),
    ("x**-0.99", 0, 1, 1 / (1 + mp.mpf(-0.99))),
    ("x**-0.9*log(x)", 0, 1, -1 / (1 + mp.mpf(-0.9)) ** 2),
    ("x**-0.75*exp(-x)", 0, 5, mp.gammainc(0.25, 0, 5)),
    ("(1 - x)**-0.75", 0, 1, mp.mpf(4)),
    ("(x - 2)**-0.9", 2, 3, 1 / (1 + mp.mpf(-0.9))),
    ("x**-0.25*(1 - x)**-0.625", 0, 1, mp.beta(0.75, 0.375)),
    ("log(1 - x)/sqrt(1 - x)", 0, 1, mp.mpf(-4)),
    ("1/sqrt(1 - x*x)", -1, 1, +mp.pi),
    ("sqrt(1 - x*x)", -1, 1),
    ("log(sin(x))", 0, 3),
    ("sin(log(x))", 0, 1, mp.mpf(-0.5)),
    ("1/sqrt(x + 1e-10)", 0, 1, 2 * (mp.sqrt(1 + mp.mpf(1e-10)) - mp.sqrt(1e-10))),
    ("(x + 1e-20)**-0.875", 0, 1, 8 * (1 - mp.mpf(1e-20) ** 0.125)),
    ("abs(x - 0.3)", 0, 1, [0.3]),
    ("floor(exp(x))", 0, 3, [mp.log(k) for k in range(2, 21)]),
    ("floor(x + 0.4995)", 0, 1, mp.mpf(0.4995)),
    ("log(abs(x - 0.3))", 0, 1, [0.3]),
    ("1/sqrt(abs(x - 0.3))", 0, 1, 2 * (mp.sqrt(0.3) + mp.sqrt(1 - mp.mpf(0.3)))),
    ("1/sqrt(abs(x))", -1, 1, mp.mpf(4)),
    ("1/sqrt(abs(x))", -1, 4, mp.mpf(6)),
    ("abs(x)/sqrt(abs(x*x - 1))", -3, 3, 2 + 2 * mp.sqrt(8), [-1, 0, 1]),
    ("exp(-x)", 0, INF),
    ("exp(-x*x)", -INF, INF),
    ("exp(-x*x)", -INF, 38, mp.sqrt(mp.pi)),
    ("exp(-(x - 20)**2)", -INF, INF, mp.sqrt(mp.pi)),
    ("exp(-(x - 116)**2/29)", 0, INF, mp.sqrt(29 * mp.pi)),
    ("1/(1 + x*x)", -INF, INF),
    ("x**-1.5", 1, INF, mp.mpf(2)),
    ("x**-1.0625", 1, INF, mp.mpf(16)),
    ("x**-2", 1e10, INF, 1 / mp.mpf(1e10)),
    ("x**3/(exp(x) - 1)", 0, INF, mp.pi**4 / 15),
    ("x**4*exp(x)/(exp(x) - 1)**2", 0, INF, 4 * mp.pi**4 / 15),
    ("exp(x)/(1 + exp(x))**2", -INF, INF, mp.mpf(1)),
    ("x**30*exp(-x)", 0, INF, mp.factorial(30)),
    ("exp(-x)*log(x)", 0, INF, -mp.euler),
    ("exp(-x)/sqrt(x)", 0, INF, mp.sqrt(mp.pi)),
    ("exp(-x)*cos(10*x)", 0, INF, 1 / mp.mpf(101)),
    ("1/((1 + x)*sqrt(x))", 0, INF, +mp.pi),
    ("log(x)/(1 + 100*x*x)", 0, INF, -mp.pi * mp.log(10) / 20),
    ("x*exp(-x)/sqrt(x*x - 1)", 1, INF, mp.besselk(1, 1)),
    ("sin(x)", -2, 2, mp.mpf(0)),
    ("x*exp(-x*x)", -INF, INF, mp.mpf(0)),
    ("log(x)/(1 + x*x)", 0, INF, mp.mpf(0)),
    ("x/sqrt(1 - x*x)", -1, 1, mp.mpf(0)),
    ("1 + log(x)", 0, 1, mp.mpf(0)),
]


def integral(formula, a, b, how=1, break_points=()):
    value = how
    if not isinstance(how, mp.mpf):
        points = [a, *how, b] if isinstance(how, list) else [a, b] if how == 1 else mp.linspace(a, b, how + 1)
        value, error = mp.quad(eval(f"lambda x: {formula}", NAMES), points, error=True)
        assert error < 1e-18 * abs(value), formula
    a, b = (str(float(end)).replace("inf", "Infinity") for end in (a, b))
    return {"formula": formula, "a": a, "b": b, "breakPoints": break_points, "value": float(value)}


def samples(random, count):
    x = np.cumsum(random.uniform(0.05, 1, count)) - 2
    y = random.normal(size=count)
    start, end = np.sort(random.uniform(x[0], x[-1], 2))
    cut = np.r_[start, x[(x > start) & (x < end)], end]
    return {
        "x": list(x),
        "y": list(y),
        "from": start,
        "to": end,
        "cumulative": list(cumulative_trapezoid(y, x, initial=0)),
        "between": np.trapz(np.interp(cut, x, y), cut),
        "pchip": float(PchipInterpolator(x, y).integrate(start, end)),
    }


write_fixture("calculus", "integrals", [integral(*case) for case in INTEGRALS])
generator = np.random.default_rng(1)
write_fixture("calculus", "samples", [samples(generator, count) for count in (2, 3, 4, 9, 20)])
