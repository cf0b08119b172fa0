#!/usr/bin/env python3
"""Usage: check_plan.py CASE PLAN.csv

Recomputes a plan's loads from the case and prints what it really achieves, as JSON.
Exits 1 if the plan breaks a power limit or step, or misstates a load by more than 1e-4.
"""

import json
import sys
from typing import Any

import numpy as np

import loadmodel
from loadmodel import NEPER_PER_DB


def check(case: str, plan_file: str) -> dict[str, Any]:
    net = loadmodel.read(case)
    plan = {row["cell"].removeprefix("'"): row for row in loadmodel.rows(plan_file)}
    power = np.array([float(plan[name]["power_dbm"]) for name in net.names]) * NEPER_PER_DB
    claimed = np.array([float(plan[name]["load"]) for name in net.names])
    try:
        before, load = net.loads(net.power), net.loads(power)
    except ArithmeticError as error:
        return {"faults": [str(error)]}
    change_db = (power - net.power) / NEPER_PER_DB
    stepped = net.step_db > 0
    steps = change_db[stepped] / net.step_db[stepped]
    faults = {
        "a power is above its maximum": (power > net.ceiling + 1e-6).any(),
        "a power is below its minimum": (power < net.floor - 1e-6).any(),
        "a power is off its step": (np.abs(steps - steps.round()) > 1e-3).any(),
        "a cell without traffic was moved": (np.abs(change_db[~net.active]) > 1e-4).any(),
        "a load is misstated": not np.abs(claimed - load).max() <= 1e-4,
    }
    return {
        "peak_before": before.max(),
        "peak": load.max(),
        "lower_bound": net.lower_bound(power, load),
        "energy_ratio": load @ np.exp(power) / (before @ np.exp(net.power)),
        "cells_changed": int((np.abs(change_db) > 0.01).sum()),
        "total_change_db": np.abs(change_db).sum(),
        "faults": [fault for fault, found in faults.items() if found],
    }


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    result = check(sys.argv[1], sys.argv[2])
    print(json.dumps(result))
    sys.exit(bool(result["faults"]))
