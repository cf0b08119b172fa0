#!/usr/bin/env python3
"""Usage: baseline.py CASE [newton|slsqp] [PLAN.csv]

What a capable researcher would write instead of using the product: Newton's method on BLAS, or
SciPy's SLSQP with an exact Jacobian. Prints the peak and the best solve time of three, reading
excluded. The case must be one connected component.
"""

import json
import sys
import time
from typing import Any

import numpy as np
from scipy import sparse
from scipy.optimize import minimize
from scipy.sparse.linalg import splu

import loadmodel
from loadmodel import NEPER_PER_DB, Array, Network


class Linearised:
    """Evaluates the loads f, their slopes D in a cell's own power and A in the others', by dense or sparse algebra."""

    def __init__(self, net: Network) -> None:
        self.net, samples = net, len(net.serving)
        self.dense = len(net.link_gain) > 0.2 * samples * net.size
        order = np.argsort(net.serving, kind="stable")
        row = np.argsort(order)[net.link_sample]
        self.serving, self.own_gain, self.weight = net.serving[order], net.own_gain[order], net.weight[order]
        self.starts = np.searchsorted(self.serving, np.arange(net.size + 1))
        if self.dense:
            self.gain = np.zeros((samples, net.size))
            self.gain[row, net.link_cell] = net.link_gain
        else:
            self.gain = sparse.csr_array((net.link_gain, (row, net.link_cell)), (samples, net.size))

    def at(self, power: Array, radiated: Array) -> tuple[Array, Array, Any]:
        size = self.net.size
        heard = 1 + self.gain @ radiated
        sinr = np.exp(power)[self.serving] * self.own_gain / heard
        rate = np.log1p(sinr)
        share = self.weight / rate
        f = np.bincount(self.serving, share, size)
        slope = share * sinr / ((1 + sinr) * rate * f[self.serving])
        v = slope / heard
        if self.dense:
            a = np.array([v[i:j] @ self.gain[i:j] for i, j in zip(self.starts, self.starts[1:])]) * radiated
        else:
            a = sparse.csr_array((v, np.arange(len(v)), self.starts), (size, len(v))) @ self.gain * radiated
        return f, np.bincount(self.serving, slope, size), a

    def solve(self, diagonal: Array, a: Array, right: Array) -> Array:
        if self.dense:
            return np.linalg.solve(np.diag(diagonal) - a, right)
        # An M-matrix needs no pivoting, which would spoil the ordering and cost over ten times as much.
        matrix = (sparse.diags_array(diagonal) - a).tocsc()
        return splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}).solve(
            right
        )


def newton(model: Linearised) -> Array:
    net = model.net
    s, level = net.ceiling.copy(), np.log(0.5)
    for _ in range(200):
        power, log_load = np.maximum(s, net.floor), level + np.minimum(s - net.floor, 0)
        f, d, a = model.at(power, np.exp(s + level))
        residual = np.log(f) - log_load
        if max(np.abs(residual).max(), abs((s - net.ceiling).max())) < 1e-6:
            return power
        u, w = model.solve(np.where(s < net.floor, 1, d), a, np.c_[residual, a.sum(1) - 1]).T
        rise = ((net.ceiling - s - u) / w).max()
        step = u + w * rise
        damping = min(1, 4 / np.abs(step).max())
        s, level = s + damping * step, level + damping * rise
    raise RuntimeError("Newton did not converge")


def slsqp(model: Linearised) -> Array:
    """Minimises a common load level, so it suits only cases without floors."""
    net = model.net
    last: dict[str, Any] = {}

    def at(z: Array) -> tuple[Array, Array, Any]:
        if last.get("z") != z.tobytes():
            last.update(z=z.tobytes(), value=model.at(z[:-1], np.exp(z[:-1] + z[-1])))
        return last["value"]

    def jacobian(z: Array) -> Array:
        _, d, a = at(z)
        a = a if model.dense else a.toarray()
        return np.c_[np.diag(d) - a, 1 - a.sum(1)]

    gradient = np.r_[np.zeros(net.size), 1]
    return minimize(
        lambda z: z[-1],
        np.r_[net.ceiling, 0],
        jac=lambda z: gradient,
        bounds=[(None, top) for top in net.ceiling] + [(None, None)],
        constraints={"type": "eq", "fun": lambda z: z[-1] - np.log(at(z)[0]), "jac": jacobian},
        method="SLSQP",
        options={"ftol": 1e-7, "maxiter": 500},
    ).x[:-1]


def write_plan(net: Network, power: Array, path: str) -> None:
    with open(path, "w") as out:
        out.write("cell,power_before_dbm,power_dbm,load_before,load\n")
        for row in zip(
            net.names, net.power / NEPER_PER_DB, power / NEPER_PER_DB, net.loads(net.power), net.loads(power)
        ):
            out.write("{},{:.6f},{:.6f},{:.8f},{:.8f}\n".format(*row))


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    method = {"newton": newton, "slsqp": slsqp}[sys.argv[2] if len(sys.argv) > 2 else "newton"]
    linearised, seconds = Linearised(loadmodel.read(sys.argv[1])), []
    for _ in range(3):
        start = time.perf_counter()
        best = method(linearised)
        seconds.append(time.perf_counter() - start)
    if len(sys.argv) > 3:
        write_plan(linearised.net, best, sys.argv[3])
    print(json.dumps({"method": method.__name__, "peak": linearised.net.loads(best).max(), "seconds": min(seconds)}))
