"""Writes the fixtures of @num/steam: states from iapws, and from IF97's basic equations in mpmath where iapws falls short.

iapws 1.5 takes the saturated states of region 3 from backward equations, and has no pressures below 611 Pa. The mpmath
states use numerical derivatives of the free energy, and every real root of an isotherm's polynomial.
A row is temperature, pressure, then volume, energy, enthalpy, entropy, cp, cv and the speed of sound.
"""
import numpy as np
from iapws import IAPWS97
from iapws.iapws97 import _PSat_T, _TSat_P
from mpmath import diff, log, mp, mpf, polyroots, sqrt

from fixtures import write_fixture
from steam_coefficients import LOGARITHM, SATURATION, TERMS

mp.dps = 40
R, TC, DC = mpf("0.461526"), mpf("647.096"), mpf(322)


def exact(number):
    return mpf(repr(number))


def terms(name):
    return [(i, j, exact(n)) for i, j, n in zip(*TERMS[name].values())]


def series(name, x, y):
    return sum(n * x**i * y**j for i, j, n in terms(name))


def gibbs_2(t, p):
    return R * t * (log(p) + series("REGION_2_IDEAL", 1, 540 / t) + series("REGION_2_RESIDUAL", p, 540 / t - 0.5))


def helmholtz_3(t, v):
    return R * t * (exact(LOGARITHM) * log(1 / v / DC) + series("REGION_3", 1 / v / DC, TC / t))


def derivatives(f, t, z):
    return [diff(f, (t, z), order) for order in ((0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2))]


def thin_steam(t, p):
    t, p = mpf(t), mpf(p)
    g, g_t, g_p, g_tt, g_tp, g_pp = derivatives(gibbs_2, t, p)
    cp, cv = -t * g_tt, -t * g_tt + t * g_tp**2 / g_pp
    h = g - t * g_t
    return [float(x) for x in (t, p, g_p / 1000, h - p * g_p, h, -g_t, cp, cv, g_p * sqrt(-1000 * cp / cv / g_pp))]


def near_critical(t, p, is_liquid):
    t, p = mpf(t), mpf(p)
    powers = [-1000 * p / (DC * R * t), exact(LOGARITHM)] + [0] * 11
    for i, j, n in terms("REGION_3"):
        powers[i + 1] += i * n * (TC / t) ** j
    roots = [r.real for r in polyroots(powers[::-1], maxsteps=500, extraprec=200) if r.imag == 0 and 0.3 < r.real < 2.4]
    v = 1 / (DC * (max if is_liquid else min)(roots))
    f, f_t, _, f_tt, f_tv, f_vv = derivatives(helmholtz_3, t, v)
    cv, cp = -t * f_tt, -t * f_tt + t * f_tv**2 / f_vv
    u = f - t * f_t
    return [float(x) for x in (t, p, v, u, u + 1000 * p * v, -f_t, cp, cv, v * sqrt(1000 * f_vv * cp / cv))]


def saturation_pressure(t):
    n = [None, *map(exact, SATURATION)]
    theta = t + n[9] / (t - n[10])
    a, b, c = (k * theta**2 + l * theta + m for k, l, m in ((1, n[1], n[2]), n[3:6], n[6:9]))
    return (2 * c / (sqrt(b * b - 4 * a * c) - b)) ** 4


def from_iapws(**given):
    s = IAPWS97(**given)
    return [float(x) for x in (s.T, s.P, s.v, s.u, s.h, s.s, s.cp, s.cv, s.w)]


temperatures = [273.15, 277, 300, 373, 450, 550, 620, 623.15, 624, 640, 650, 665, 700, 780, 860, 1000, 1073.15]
grid = [(t, p) for t in temperatures for p in (0.001, 0.1, 1, 8, 16, 17, 20, 23, 30, 50, 75, 100)]
grid += [(t, p) for t in (1074, 1400, 1900, 2273.15) for p in (0.001, 1, 20, 50)]
write_fixture("steam", "grid", [from_iapws(T=t, P=p) for t, p in grid])

hard = [thin_steam(t, p) for t in (273.15, 500, 1073.15) for p in (6e-4, 1e-7, 1e-15)]
for t in (623.3, 630, 640, 646, 647, 647.09):
    hard += [near_critical(t, _PSat_T(t) * (1 + e), e > 0) for e in (-1e-4, -1e-9, 1e-9, 1e-4)]
hard += [near_critical(t, p, True) for t in (647.09, 647.096, 647.1, 647.5) for p in (22, 22.063, 22.065, 22.2) if t > 647.09 or p > 22]
write_fixture("steam", "hard", hard)

saturated = [[from_iapws(T=t, x=x) for x in (0, 1)] for t in (273.15, 273.16, 300, 373.15, 450, 550, 600, 623.15)]
for t in (623.151, 625, 630, 635, 640, 644, 646, 647, 647.09, 647.095):
    saturated.append([near_critical(t, saturation_pressure(mpf(t)), is_liquid) for is_liquid in (True, False)])
write_fixture("steam", "saturated", saturated)

line = [[t, _PSat_T(t)] for t in np.linspace(274, 647, 20)] + [[_TSat_P(p), p] for p in np.geomspace(0.001, 22.06, 20)]
write_fixture("steam", "line", line + [[_TSat_P(p), p] for p in np.linspace(17, 22, 11)])
