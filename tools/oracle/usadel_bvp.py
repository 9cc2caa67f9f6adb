"""The Usadel equations of a wire network, by SciPy's solve_bvp. It shares no method with @num/usadel.

Every wire is mapped onto [0, 1]. A barrier's kinetic condition is taken from the commutator of the full 4 by 4 matrices.
"""
from types import SimpleNamespace

import numpy as np
from scipy.integrate import solve_bvp

TAU3 = np.diag([1.0, -1.0])


def profile(value, s):
    return np.interp(s, np.linspace(0, 1, len(value)), value) if isinstance(value, list) else value + 0 * s


def gap_of(wire, s):
    return profile(wire.get("gap", 0), s) * np.exp(1j * profile(wire.get("phase", 0), s))


def bulk(node, energy):
    if node["type"] == "normal":
        return np.zeros(2, complex)
    e, gap = energy + 1j * node.get("inelastic", 0), node["gap"]
    return gap / (e + 1j * np.sqrt(gap**2 - e**2)) * np.exp(np.array([1j, -1j]) * node.get("phase", 0))


def ends_at(circuit, index):
    return [(w, side) for w, wire in enumerate(circuit["wires"]) for side in (0, 1) if wire[("from", "to")[side]] == index]


def turn(wire, side):
    return np.exp(np.array([-1j, 1j]) * side * wire.get("phaseJump", 0))


def conditions(circuit, end_state, terminal_state, clean, barrier):
    """A state is a pair of values with anything else after it; end_state also gives σ times the current into the wire."""
    residuals = []
    for index, node in enumerate(circuit["nodes"]):
        ends = [end_state(*end) for end in ends_at(circuit, index)]
        resistance = node.get("resistance", 0)
        if node["type"] == "vacuum":
            residuals += [flow for _, flow in ends]
        elif node["type"] != "junction":
            far = terminal_state(node)
            residuals += [resistance * flow - barrier(near, far) if resistance else clean(node, near, far, flow) for near, flow in ends]
        elif resistance:
            residuals += [resistance * ends[k][1] - barrier(ends[k][0], ends[1 - k][0]) for k in (0, 1)]
        else:
            residuals += [near[:2] - ends[0][0][:2] for near, _ in ends[1:]] + [sum(flow for _, flow in ends)]
    return np.concatenate(residuals)


def split(z):
    return np.concatenate([z.real, z.imag])


def join(y):
    return y[: len(y) // 2] + 1j * y[len(y) // 2 :]


def solve_complex(slopes, boundary, mesh, values, tolerance):
    """In real arithmetic, because on these problems solve_bvp's complex iteration stalls."""
    real = solve_bvp(lambda s, y: split(slopes(s, join(y))), lambda *ends: split(boundary(*map(join, ends))), mesh, split(values), tol=tolerance, max_nodes=20_000)
    assert real.success, real.message
    return SimpleNamespace(x=real.x, y=join(real.y), sol=lambda s: join(real.sol(s)))


def solve_spectral(circuit, energy, tolerance, guess=None):
    """The solution holds a, b, a' and b' for each wire in turn. `guess` is a mesh and the values on it."""
    wires = circuit["wires"]

    def slopes(s, y):
        rows = []
        for wire, (a, b, da, db) in zip(wires, y.reshape(len(wires), 4, -1)):
            gap, n = gap_of(wire, s), 1 - a * b
            linear = -2j * (energy + 1j * wire.get("inelastic", 0)) + 2 * wire.get("spinFlip", 0) * (1 + a * b) / n
            dda = linear * a + 1j * (gap + gap.conj() * a * a) - 2 * b * da * da / n
            ddb = linear * b + 1j * (gap.conj() + gap * b * b) - 2 * a * db * db / n
            rows += [wire["length"] * row for row in (da, db, dda, ddb)]
        return np.array(rows)

    def boundary(*sides):
        def end_state(w, side):
            y, factor = sides[side][4 * w : 4 * w + 4], turn(wires[w], side)
            return y[:2] * factor, (1 - 2 * side) * wires[w]["conductance"] * y[2:] * factor

        def barrier(near, far):
            return (near - far) * (1 - near * far[::-1]) / (1 - far[0] * far[1])

        return conditions(circuit, end_state, lambda node: bulk(node, energy), lambda _, near, far, flow: near - far, barrier)

    mesh, values = guess or (np.linspace(0, 1, 41), np.zeros((4 * len(wires), 41), complex))
    return solve_complex(slopes, boundary, mesh, values, tolerance)


def descend(circuit, energy, tolerance):
    """Reaches the physical solution from far above the real axis."""
    guess, mesh = None, np.linspace(0, 1, 41)
    for height in np.geomspace(100, 0.01, 16):
        guess = (mesh, solve_spectral(circuit, energy + 1j * height, 1e-3, guess).sol(mesh))
    return solve_spectral(circuit, energy, tolerance, guess)


def keldysh(state):
    f_l, f_t, a, b = state
    retarded = np.array([[1 + a * b, 2 * a], [-2 * b, -1 - a * b]]) / (1 - a * b)
    advanced = -TAU3 @ retarded.conj().T @ TAU3
    h = f_l * np.eye(2) + f_t * TAU3
    return np.block([[retarded, retarded @ h - h @ advanced], [np.zeros((2, 2)), advanced]])


def solve_kinetic(circuit, energy, spectral, tolerance):
    """The solution holds fL, fT, jL and jT for each wire in turn."""
    wires = circuit["wires"]

    def slopes(s, y):
        rows = []
        for wire, (a, b, da, db), (f_l, f_t, j_l, j_t) in zip(wires, spectral.sol(s).reshape(len(wires), 4, -1), y.reshape(len(wires), 4, -1)):
            n, aa, bb = 1 - a * b, abs(a) ** 2, abs(b) ** 2
            d_l, d_t, t = np.array([(1 - aa) * (1 - bb), (1 + aa) * (1 + bb), bb - aa]) / abs(n) ** 2
            j_s = (2j * (b * da - a * db) / n**2).imag
            c_l, c_t = (sign * 2 * (gap_of(wire, s).conj() * (a / n + sign * (b / n).conj())).imag for sign in (1, -1))
            u_l, u_t, det = j_l - j_s * f_t, j_t - j_s * f_l, d_l * d_t + t * t
            rows += [wire["length"] * row for row in ((d_t * u_l + t * u_t) / det, (d_l * u_t - t * u_l) / det, 0 * s, c_l * f_l + c_t * f_t)]
        return np.array(rows)

    def terminal_state(node):
        above, below = (np.tanh((energy + sign * node.get("potential", 0)) / (2 * node.get("temperature", circuit["temperature"]))) for sign in (1, -1))
        return np.array([(above + below) / 2, (above - below) / 2, *bulk(node, energy)])

    def clean(node, near, far, flow):
        return np.array([flow[0] if energy < node.get("gap", 0) else near[0] - far[0], near[1] - far[1]])

    def barrier(near, far):
        current = (keldysh(far) @ keldysh(near) - keldysh(near) @ keldysh(far))[:2, 2:] / 2
        return np.array([np.trace(current), np.trace(TAU3 @ current)]) / 4

    def boundary(*sides):
        def end_state(w, side):
            y, pair = sides[side][4 * w : 4 * w + 4], spectral.y[4 * w : 4 * w + 2, -side] * turn(wires[w], side)
            return np.array([*y[:2], *pair]), (1 - 2 * side) * wires[w]["conductance"] * y[2:]

        return conditions(circuit, end_state, terminal_state, clean, barrier).real

    solution = solve_bvp(slopes, boundary, np.linspace(0, 1, 41), np.zeros((4 * len(wires), 41)), tol=tolerance, max_nodes=20_000)
    assert solution.success, (energy, solution.message)
    return solution
