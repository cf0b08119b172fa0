#!/usr/bin/env python3
"""Recomputes what a plan achieves over all the periods of a case, and prints it as JSON. Needs SciPy.

`peak_bound` and `cost_bound` are values that no plan within the limits beats while borders stay where they are.
"""

import argparse
import json

import numpy as np

import loadmodel
from loadmodel import NEPER_PER_DB
from weekmodel import Curve, Week, flows

SLACK_DB = 1e-3


def check(
    week: Week, plan_file: str, max_cut_db: float, change_price: float, borders: str, max_offset_db: float
) -> dict[str, object]:
    plan = {row["cell"].removeprefix("'"): row for row in loadmodel.rows(plan_file)}
    change = np.array([float(plan[name]["power_dbm"]) for name in week.net.names]) - week.net.power / NEPER_PER_DB
    offset = np.array([float(plan[name].get("offset_db") or 0) for name in week.net.names])
    low, high = week.limits(max_cut_db)
    before = week.loads(0 * change)
    moved = borders == "follow" or offset.any()
    if moved:
        week.hand_over(offset + change * (borders == "follow"))
    load = week.loads(change)
    flows_before, (active, slope) = flows(before)[0].sum(), flows(load)
    result: dict[str, object] = {
        "periods": len(week.times),
        "peak_before": before.max(),
        "peak": load.max(),
        "congested_before": int((before > 0.8).sum()),
        "congested": int((load > 0.8).sum()),
        "throughput_before_kbps": week.traffic.sum() / flows_before,
        "throughput_kbps": week.traffic.sum() / active.sum(),
        "cost": active.sum() / flows_before + change_price * np.abs(change).mean(),
        "cells_changed": int(((np.abs(change) > 0.01) | (offset != 0)).sum()),
        "within_limits": bool(
            (
                (low - SLACK_DB <= change)
                & (change <= high + SLACK_DB)
                & (np.abs(offset) <= max_offset_db)
                & (offset % 1 == 0)
            ).all()
        ),
    }
    if not moved:
        highest, label = load.max(1), week.net.components()
        result["peak_bound"] = max(
            min(
                highest[part & (change >= high - SLACK_DB)].max(initial=0),
                highest[part & (change > low + SLACK_DB)].min(initial=np.inf),
            )
            for part in ((label == one) & week.net.active for one in np.unique(label))
        )
    if not moved and np.isfinite(low).all():
        gradient = week.gradient(change, load, slope / flows_before)
        corners = np.array([low, np.clip(0, low, high), high])
        best = (gradient * (corners - change) + change_price * np.abs(corners) / len(change)).min(0)
        result["cost_bound"] = active.sum() / flows_before + best.sum()
    return result


def parser(description: str | None) -> argparse.ArgumentParser:
    options = argparse.ArgumentParser(description=description)
    options.add_argument("case")
    options.add_argument("--periods", help="another periods.csv than the case's own")
    options.add_argument("--max-cut-db", type=float, default=np.inf)
    options.add_argument("--change-price", type=float, default=0.01)
    for name, default in vars(Curve()).items():
        options.add_argument("--" + name.replace("_", "-"), type=float, default=default)
    return options


def curve_of(args: argparse.Namespace) -> Curve:
    return Curve(*(getattr(args, name) for name in vars(Curve())))


if __name__ == "__main__":
    options = parser(__doc__)
    options.add_argument("plan")
    options.add_argument("--borders", choices=["fixed", "follow"], default="fixed")
    options.add_argument("--max-offset-db", type=float, default=0)
    args = options.parse_args()
    limits = args.max_cut_db, args.change_price, args.borders, args.max_offset_db
    print(json.dumps(check(Week(args.case, curve_of(args), args.periods), args.plan, *limits)))
