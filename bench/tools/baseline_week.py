#!/usr/bin/env python3
"""The `throughput` objective by SciPy's L-BFGS-B on adjoint gradients: the reference optimum and speed baseline."""

import json
import time
from typing import Any

import numpy as np
from scipy.optimize import minimize

from check_week import curve_of, parser
from loadmodel import NEPER_PER_DB, Array
from weekmodel import Week, flows


def solve(week: Week, max_cut_db: float, change_price: float, gap: float = 1e-4) -> tuple[Array, dict[str, float]]:
    """A change is a raise minus a cut, which makes its price smooth."""
    size = week.net.size
    low, high = week.limits(max_cut_db)
    corners = np.array([low, 0 * low, high])
    state: dict[str, Any] = {"load": week.loads(np.zeros(size), tolerance=1e-8), "evaluations": 0}
    flows_before = flows(state["load"])[0].sum()

    def cost(parts: Array) -> tuple[float, Array]:
        change = parts[:size] - parts[size:]
        load = week.loads(change, state["load"], 1e-8)
        active, slope = flows(load)
        gradient = week.gradient(change, load, slope / flows_before, 1e-6)
        bound = (gradient * (corners - change) + change_price * np.abs(corners) / size).min(0).sum()
        state.update(load=load, evaluations=state["evaluations"] + 1, gap=change_price * np.abs(change).mean() - bound)
        return size * active.sum() / flows_before + change_price * parts.sum(), size * np.r_[
            gradient, -gradient
        ] + change_price

    def stop(_: Array) -> None:
        if state["gap"] < gap:
            raise StopIteration

    bounds = [(0, most) for most in np.r_[high, -low]]
    best = minimize(
        cost,
        np.zeros(2 * size),
        jac=True,
        method="L-BFGS-B",
        bounds=bounds,
        callback=stop,
        options={"ftol": 0, "gtol": 0},
    )
    return best.x[:size] - best.x[size:], {
        "cost": best.fun / size,
        "gap": state["gap"],
        "evaluations": state["evaluations"],
    }


if __name__ == "__main__":
    options = parser(__doc__)
    options.add_argument("--out", help="writes the plan")
    options.set_defaults(max_cut_db=6)
    args = options.parse_args()
    week = Week(args.case, curve_of(args), args.periods)
    start = time.perf_counter()
    change, result = solve(week, args.max_cut_db, args.change_price)
    print(json.dumps({**result, "seconds": time.perf_counter() - start}))
    if args.out:
        with open(args.out, "w") as out:
            out.write("cell,power_dbm\n")
            out.writelines(
                f"{name},{dbm:.6f}\n" for name, dbm in zip(week.net.names, week.net.power / NEPER_PER_DB + change)
            )
