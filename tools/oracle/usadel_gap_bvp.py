"""The gap equations as they are written: every Matsubara frequency, or the real axis up to the Debye energy.

The gap is one Chebyshev series on each wire, the Green functions come from solve_bvp, and SciPy's Anderson method iterates.
"""
import numpy as np
import usadel_bvp as bvp
from scipy.interpolate import BarycentricInterpolator
from scipy.optimize import anderson

sampled_gap = bvp.gap_of
bvp.gap_of = lambda wire, s: wire["gap"](s) if callable(wire.get("gap")) else sampled_gap(wire, s)


def chebyshev(degree):
    return (1 - np.cos(np.linspace(0, np.pi, degree + 1))) / 2


def self_consistent(circuit, method, degree=24, tolerance=1e-6, residual=1e-7):
    """Returns the gap on every wire as a function of position. `tolerance` is solve_bvp's."""
    wires, points, spacing = circuit["wires"], chebyshev(degree), 2 * np.pi * circuit["temperature"]
    coupling = np.array([bvp.profile(wire.get("coupling", 0), points) for wire in wires])
    debye = np.array([[wire.get("debye", 0)] for wire in wires])
    if method == "matsubara":
        energies = 1j * np.arange(spacing / 2, debye.max(), spacing)
        weights = np.full(len(energies), spacing)
    else:
        nodes, weights = np.polynomial.legendre.leggauss(40)
        energies, weights = (nodes + 1) * debye.max() / 2, weights * debye.max() / 2
    guesses = {}

    def image(gap):
        now = {**circuit, "wires": [{**wire, "gap": BarycentricInterpolator(points, row)} for wire, row in zip(wires, gap)]}
        total, guess = 0, None
        for energy, weight in zip(energies[::-1], weights[::-1]):
            guess = guesses.get(energy, guess)
            solution = bvp.solve_spectral(now, energy, tolerance, guess) if guess or energy.imag else bvp.descend(now, energy, tolerance)
            step = 1 + (len(solution.x) > 400)
            kept = np.r_[0 : len(solution.x) - 1 : step, -1]
            guess = guesses[energy] = (solution.x[kept], solution.y[:, kept])
            a, b = (solution.sol(points)[row::4] for row in (0, 1))
            big_a, big_b = a / (1 - a * b), (b / (1 - a * b)).conj()
            if method == "matsubara":
                term = 2j * big_a
            else:
                f = bvp.solve_kinetic(now, energy, solution, tolerance).sol(points)
                term = (big_a + big_b) * f[0::4] - (big_a - big_b) * f[1::4]
            total = total + weight * term * (abs(energy) <= debye)
        return coupling * total

    start = image(np.array([sampled_gap(wire, points) for wire in wires]))
    found = anderson(lambda x: bvp.split(image(bvp.join(x))) - x, bvp.split(start), alpha=1, M=20, w0=1e-5, f_tol=residual, line_search=None, maxiter=80)
    return BarycentricInterpolator(points, bvp.join(found), axis=1)


def gain(circuit, temperature, count, degree=32):
    """The largest eigenvalue of the linearised equation with `count` frequencies, by dense Chebyshev collocation."""
    wires, points, size = circuit["wires"], chebyshev(degree), degree + 1
    signs = (-1.0) ** np.arange(size) * np.r_[2, np.ones(degree - 1), 2]
    slope = np.outer(signs, 1 / signs) / (points[:, None] - points + np.eye(size))
    slope -= np.diag(slope.sum(axis=1))
    unit = np.eye(size * len(wires))

    def end_state(w, side):
        rows, factor = unit[w * size : (w + 1) * size], bvp.turn(wires[w], side)[0]
        return rows[[-side]] * factor, (1 - 2 * side) * wires[w]["conductance"] / wires[w]["length"] * slope[[-side]] @ rows * factor

    ends = bvp.conditions(circuit, end_state, lambda _: 0, lambda _, near, far, flow: near, lambda near, far: near - far)
    inner = unit[[w * size + k for w in range(len(wires)) for k in range(1, degree)]]
    lengths, rates, coupling = (np.array([wire.get(key, 0) for wire in wires]) for key in ("length", "spinFlip", "coupling"))
    diffusion = np.kron(np.diag(rates), np.eye(size)) - np.kron(np.diag(0.5 / lengths**2), slope @ slope)
    frequencies = 2 * np.pi * temperature * (np.arange(count) + 0.5)
    kernel = sum(np.linalg.solve(np.r_[inner @ (diffusion + omega * unit), ends], np.r_[inner, 0 * ends]) for omega in frequencies)
    return np.linalg.eigvals(2 * np.pi * temperature * np.repeat(coupling, size)[:, None] * kernel).real.max()


def critical_temperature(circuit):
    """Tries each temperature at which the sum gains a frequency, from the top."""
    debye = max(wire.get("debye", 0) for wire in circuit["wires"])
    steps = ((debye / (np.pi * (2 * count - 1)), count) for count in range(1, 200))
    return next(temperature for temperature, count in steps if gain(circuit, temperature, count) >= 1)
