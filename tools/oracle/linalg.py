"""Reference values for @num/linalg from mpmath at 60 digits, and from exact fractions."""
from fractions import Fraction

import mpmath as mp
import numpy as np
from fixtures import write_fixture

mp.mp.dps = 60
random = np.random.default_rng(3)


def draw(rows, cols):
    return np.round(random.normal(size=(rows, cols)), 3)


def rows_of(m, part=mp.re):
    return [[float(part(m[i, j])) for j in range(m.cols)] for i in range(m.rows)]


def square_case(name, a):
    m = mp.matrix(a.tolist())
    inverse, determinant = m**-1, mp.det(m)
    return {
        "name": name,
        "re": a.real.tolist(),
        "im": a.imag.tolist() if np.iscomplexobj(a) else None,
        "inverse": [rows_of(inverse), rows_of(inverse, mp.im)],
        "determinant": [float(mp.re(determinant)), float(mp.im(determinant))],
        "condition": float(mp.mnorm(m, 1) * mp.mnorm(inverse, 1)),
    }


def rectangular_case(name, a):
    """The entries are whole numbers, so a dependent column is exactly dependent."""
    u, values, vt = mp.svd_r(mp.matrix(a.tolist()))
    kept = [1 / value if value > 1e-40 else 0 for value in values]
    pseudo = vt.T * mp.diag(kept) * u.T
    b = draw(len(a), 1)
    return {
        "name": name,
        "a": a.tolist(),
        "b": b.ravel().tolist(),
        "values": [float(value) if value > 1e-40 else 0 for value in values],
        "pseudoInverse": rows_of(pseudo),
        "x": [float(entry) for entry in pseudo * mp.matrix(b.tolist())],
        "echelon": echelon(a),
    }


def echelon(a):
    rows, done = [[Fraction(int(entry)) for entry in row] for row in a], []
    for column in range(a.shape[1]):
        top = next((row for row in rows if row[column]), None)
        if top:
            rows.remove(top)
            top = [entry / top[column] for entry in top]
            rows, done = ([[p - row[column] * q for p, q in zip(row, top)] for row in part] for part in (rows, done))
            done.append(top)
    return [[float(entry) for entry in row] for row in done + rows]


def of_rank(rows, cols, rank):
    return random.integers(-9, 10, (rows, rank)) @ random.integers(-9, 10, (rank, cols))


def symmetric_case(name, a):
    values = mp.eigsy(mp.matrix(a.tolist()), eigvals_only=True)
    return {"name": name, "a": a.tolist(), "values": sorted(float(value) for value in values)}


hilbert = 1 / (np.arange(8)[:, None] + np.arange(8) + 1)
square = [square_case(f"real {n}", draw(n, n)) for n in (3, 10)]
square += [square_case(f"complex {n}", draw(n, n) + 1j * draw(n, n)) for n in (3, 9)]
write_fixture("linalg", "square", square + [square_case("Hilbert 8", hilbert)])

shapes = [(9, 4, 4), (4, 9, 4), (6, 6, 6), (9, 6, 3), (5, 10, 3), (7, 7, 5), (3, 3, 1)]
write_fixture("linalg", "rectangular", [rectangular_case("%d x %d of rank %d" % s, of_rank(*s)) for s in shapes])

wilkinson = np.diag(np.abs(np.arange(-10.0, 11))) + np.eye(21, k=1) + np.eye(21, k=-1)
half = draw(9, 9)
symmetric = {"random": half + half.T, "Hilbert 8": hilbert, "Wilkinson 21, with close pairs": wilkinson}
write_fixture("linalg", "symmetric", [symmetric_case(*item) for item in symmetric.items()])


def parts(a):
    return {"re": a.real.tolist(), "im": a.imag.tolist() if np.iscomplexobj(a) else None}


def unsymmetric_case(name, a, tolerance=1e-13):
    """The tolerance is relative to each eigenvalue."""
    values = mp.eig(mp.matrix(a.tolist()), right=False)
    pairs = sorted([float(mp.re(value)), float(mp.im(value))] for value in values)
    return {"name": name, "a": parts(a), "values": pairs, "tolerance": tolerance}


def exponential_case(name, a, tolerance=1e-14):
    x = mp.expm(mp.matrix(a.tolist()))
    expected = {"re": rows_of(x), "im": rows_of(x, mp.im) if np.iscomplexobj(a) else None}
    return {"name": name, "a": parts(a), "exponential": expected, "tolerance": tolerance}


falling = 1e-3 ** np.arange(7)
unsymmetric = [
    ("a real matrix", draw(10, 10)),
    ("a complex matrix", draw(7, 7) + 1j * draw(7, 7)),
    ("a matrix graded over 36 decades", draw(7, 7) * np.outer(falling, falling), 1e-11),
    ("Grcar's matrix", np.triu(np.tril(np.ones((12, 12)), 3)) - np.eye(12, k=-1)),
    # A test of the subdiagonal against the diagonal alone would deflate at once, and not tell the values apart.
    ("a matrix with a tiny link", np.array([[1, 1], [1e-17, 1]])),
]
write_fixture("linalg", "unsymmetric", [unsymmetric_case(*item) for item in unsymmetric])

rates = np.abs(draw(5, 5)) * 30
chain = 1e12 * np.eye(16, k=1) + 1e-200 * np.eye(16, k=-15)
exponentials = [
    ("a small matrix", draw(5, 5) / 50),
    ("a real matrix", 3 * draw(8, 8)),
    ("a complex matrix", 2 * draw(5, 5) + 2j * draw(5, 5)),
    ("a complex triangle with close eigenvalues", np.array([[1 + 2j, 1e4, 3], [0, 1 + 2.000001j, 1e4j], [0, 0, -30]])),
    ("Moler and Van Loan's matrix", np.array([[-49.0, 24], [-64, 31]]), 1e-13),
    ("a Markov generator", rates - np.diag(rates.sum(axis=1)), 1e-13),
    ("two blocks with a huge link", np.block([[draw(2, 2), 1e12 * draw(2, 3)], [np.zeros((3, 2)), draw(3, 3)]]), 1e-13),
    ("a matrix whose square cancels", np.array([[100.1, 100], [-100, -99.9]]), 1e-10),
    ("a long chain that balancing shrinks", chain, 1e-13),
]
write_fixture("linalg", "exponential", [exponential_case(*item) for item in exponentials])
