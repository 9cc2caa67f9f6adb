"""NumPy on the BLAS and LAPACK that it was built with, and SciPy for the exponential."""
import numpy as np
from harness import run


def square(name):
    entries = np.fromfile(name)
    n = round(len(entries) ** 0.5)
    return entries.reshape(n, n)


def real(work, to_numbers=lambda outcome: outcome):
    def task():
        a, b = square("a"), square("b")
        x = b[0].copy()
        return lambda: work(a, b, x), to_numbers

    return task


def complex_valued(work, to_numbers=lambda c: [c.real, c.imag]):
    def task():
        a, b = square("a") + 1j * square("b"), square("b") + 1j * square("a")
        return lambda: work(a, b), to_numbers

    return task


def spectrum(pair):
    return [np.sort(pair[0].real), np.sort(pair[0].imag)]


def expm(a):
    from scipy import linalg

    return linalg.expm(a)


run(
    multiply=real(lambda a, b, x: a @ b),
    inverse=real(lambda a, b, x: np.linalg.inv(a)),
    solve=real(lambda a, b, x: np.linalg.solve(a, x)),
    cholesky=real(lambda a, b, x: np.linalg.cholesky(a)),
    qr=real(lambda a, b, x: np.linalg.qr(a), lambda qr: abs(np.diag(qr[1]))),
    svd=real(lambda a, b, x: np.linalg.svd(a), lambda usv: usv[1]),
    eigen=real(lambda a, b, x: np.linalg.eig(a), spectrum),
    exponential=real(lambda a, b, x: expm(a)),
    eigenSymmetric=real(lambda a, b, x: np.linalg.eigh(a), lambda wv: wv[0]),
    complexMultiply=complex_valued(lambda a, b: a @ b),
    complexSvd=complex_valued(lambda a, b: np.linalg.svd(a), lambda usv: usv[1]),
    complexEigen=complex_valued(lambda a, b: np.linalg.eig(a), spectrum),
    complexInverse=complex_valued(lambda a, b: np.linalg.inv(a)),
)
