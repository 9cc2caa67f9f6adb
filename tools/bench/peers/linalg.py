"""NumPy on the BLAS and LAPACK that it was built with."""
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


def complex_valued(work):
    def task():
        a, b = square("a") + 1j * square("b"), square("b") + 1j * square("a")
        return lambda: work(a, b), lambda c: [c.real, c.imag]

    return task


run(
    multiply=real(lambda a, b, x: a @ b),
    inverse=real(lambda a, b, x: np.linalg.inv(a)),
    solve=real(lambda a, b, x: np.linalg.solve(a, x)),
    cholesky=real(lambda a, b, x: np.linalg.cholesky(a)),
    qr=real(lambda a, b, x: np.linalg.qr(a), lambda qr: abs(np.diag(qr[1]))),
    svd=real(lambda a, b, x: np.linalg.svd(a), lambda usv: usv[1]),
    eigen=real(lambda a, b, x: np.linalg.eigh(a), lambda wv: wv[0]),
    complexMultiply=complex_valued(lambda a, b: a @ b),
    complexInverse=complex_valued(lambda a, b: np.linalg.inv(a)),
)
