"""Writes the 21-point Gauss-Kronrod rule of @num/calculus, with its null rules. Run `pnpm format` after it."""
import mpmath as mp
from fixtures import ROOT

mp.mp.dps = 60
N = 10
NULL_RULES = 8


def moment(power):
    return mp.mpf(2) / (power + 1) if power % 2 == 0 else mp.mpf(0)


def real_roots(ascending):
    return [mp.chop(mp.re(root)) for root in mp.polyroots(ascending[::-1], maxsteps=500, extraprec=300)]


def kronrod_nodes():
    """The roots of Legendre's P_N, and of the polynomial of degree N + 1 orthogonal to P_N x^k for k <= N."""
    legendre = mp.taylor(lambda x: mp.legendre(N, x), 0, N)

    def weighted(power):
        return mp.fsum(c * moment(i + power) for i, c in enumerate(legendre))

    system = mp.matrix([[weighted(k + j) for j in range(N + 1)] for k in range(N + 1)])
    stieltjes = mp.lu_solve(system, [-weighted(k + N + 1) for k in range(N + 1)])
    return sorted(real_roots(legendre) + real_roots([*stieltjes, 1]))


nodes = kronrod_nodes()
degrees = range(len(nodes))
weights = list(mp.lu_solve(mp.matrix([[x**k for x in nodes] for k in degrees]), [moment(k) for k in degrees]))
assert all(abs(mp.fdot(weights, [x**k for x in nodes]) - moment(k)) < 1e-40 for k in range(3 * N + 2))

# Orthonormal polynomials of the rule. Times the weights, the one of degree k gives 0 on every lower degree.
basis = []
for k in degrees:
    values = [x**k for x in nodes]
    for other in basis:
        overlap = mp.fsum(w * v * o for w, v, o in zip(weights, values, other))
        values = [v - overlap * o for v, o in zip(values, other)]
    length = mp.sqrt(mp.fsum(w * v * v for w, v in zip(weights, values)))
    basis.append([v / length for v in values])
null_rules = [w * v for values in basis[: -NULL_RULES - 1 : -1] for w, v in zip(weights, values)]
to_edge = [mp.fprod((-1 - other) / (x - other) for other in nodes if other != x) for x in nodes]


def table(comment, name, values):
    numbers = ", ".join(repr(float(mp.chop(value, 1e-40))) for value in values)
    return f"\n/** {comment} */\nexport const {name} = /* @__PURE__ */ new Float64Array([{numbers}]);\n"


(ROOT / "packages/calculus/src/integrate/kronrod.ts").write_text(
    "// Written by tools/oracle/calculus_nodes.py.\n"
    + table("The 21 nodes on [-1, 1] of the rule that is exact to degree 31 (Kronrod 1965).", "NODES", nodes)
    + table("The weight of each node.", "WEIGHTS", weights)
    + table("Eight rows that give the coefficients of the orthonormal polynomials of degree 20 to 13.", "NULL_RULES", null_rules)
    + table("Gives the value at -1 of the polynomial through the samples.", "TO_EDGE", to_edge)
)
