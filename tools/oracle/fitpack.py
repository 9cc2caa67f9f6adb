"""Least-squares, interpolating and parametric splines from FITPACK, and Fourier integrals from mpmath."""
import mpmath as mp
import numpy as np
from fixtures import write_fixture
from scipy.interpolate import BSpline, splev, splprep, splrep

mp.mp.dps = 150
FREQUENCIES = [0, 1e-12, 1e-5, 0.3, -1.7, 4, 9, 60, 12345.678, 1e9, 1e15]


def stored(t, c, k):
    return {"knots": list(t), "coefficients": list(c[: len(t) - k - 1])}


def fits(degree, periodic):
    random = np.random.default_rng(degree)
    x = np.cumsum(random.uniform(0.2, 1, 18)).round(2)
    y = (np.sin(x) + random.normal(0, 0.1, 18)).round(3)
    y[-1] = y[0]
    w = random.uniform(0.5, 2, 18).round(2)
    interior = np.linspace(x[0], x[-1], 5)[1:-1].round(1)
    tck, residual, _, _ = splrep(x, y, w, k=degree, t=interior, per=periodic, full_output=True)
    spline = BSpline(*tck)
    return {
        "x": list(x),
        "y": list(y),
        "options": {"degree": degree, "periodic": periodic},
        "weights": list(w),
        "interior": list(interior),
        "leastSquares": {**stored(*tck), "residual": residual},
        "derivativesAt4": [float(spline(4, order)) for order in range(degree + 1)],
        "integral2To7": float(spline.integrate(2, 7)),
        "interpolating": stored(*splrep(x, y, k=degree, s=0, per=periodic)),
    }


def parametric(dimension, degree, closed, smoothing):
    angle = np.linspace(0, 2 * np.pi, 30)
    points = np.array([np.cos(angle), np.sin(angle), np.sin(3 * angle) / 2][:dimension])
    points = (points + np.random.default_rng(degree).normal(0, 0.03, points.shape)).round(3)
    if closed:
        points[:, -1] = points[:, 0]
    tck, u = splprep(points, k=degree, s=smoothing, per=closed)
    return {
        "points": points.T.tolist(),
        "options": {"degree": degree, "closed": closed, "smoothing": smoothing},
        "knots": list(tck[0]),
        "values": np.transpose(splev([0.1, 0.5, 0.77], tck)).ravel().tolist(),
    }


def piece(t, c, k, span):
    """Ascending powers of x between t[span] and the next knot, by de Boor's algorithm on polynomials."""
    rows = [[mp.mpf(c[span - k + j])] for j in range(k + 1)]
    for level in range(1, k + 1):
        for j in range(k, level - 1, -1):
            low, high = mp.mpf(t[span - k + j]), mp.mpf(t[span + 1 + j - level])
            slope = [(b - a) / (high - low) for a, b in zip(rows[j - 1], rows[j])]
            rows[j] = [a - low * s + r for a, s, r in zip(rows[j - 1] + [0], slope + [0], [0] + slope)]
    return rows[k]


def fourier(degree, ends):
    """With `ends` false the spline and its derivatives vanish at the ends, and the integrals fall off fastest."""
    t = [0.5] * degree + [0.5, 1, 1.001, 2.25] + [2.25] * (degree > 1) + [3, 4.5, 5.5, 7] + [7] * degree
    c = np.random.default_rng(degree).uniform(0.5, 2, len(t) - degree - 1).round(2)
    if not ends:
        c[:degree] = c[-degree:] = 0

    def integral(frequency):
        total, z = 0, mp.mpc(0, frequency)
        for span in range(degree, len(c)):
            for x, sign in ((mp.mpf(t[span]), -1), (mp.mpf(t[span + 1]), 1)) if t[span] < t[span + 1] else ():
                for p, a in enumerate(piece(t, c, degree, span)):
                    if frequency == 0:
                        total += sign * a * x ** (p + 1) / (p + 1)
                    else:
                        terms = ((-1) ** j * mp.ff(p, j) * x ** (p - j) / z ** (j + 1) for j in range(p + 1))
                        total += sign * a * mp.exp(z * x) * sum(terms)
        return mp.mpc(total)

    integrals = [integral(frequency) for frequency in FREQUENCIES]
    return {
        **stored(t, c, degree),
        "degree": degree,
        "frequencies": FREQUENCIES,
        "sin": [float(z.imag) for z in integrals],
        "cos": [float(z.real) for z in integrals],
    }


write_fixture("fitpack", "fits", [fits(k, periodic) for k in range(1, 6) for periodic in (False, True)])
settings = [(2, 3, 0.05), (3, 2, 0.1), (3, 5, 0.06), (2, 3, 0)]
write_fixture("fitpack", "parametric", [parametric(d, k, closed, s) for d, k, s in settings for closed in (False, True)])
write_fixture("fitpack", "fourier", [fourier(k, True) for k in (0, 1, 2, 3, 4, 5, 7)] + [fourier(k, False) for k in (1, 3, 5)])
