"""What Plateau and a simple rule achieve in ns-3, beside doing nothing with the same random draw."""

import argparse
import csv
import json
import os
import shlex
import shutil
import subprocess
from collections.abc import Callable

import numpy as np

from closed_loop import control
from harness import BASELINE_DBM, WORK, Layout, Run

PLATEAU = os.environ.get("PLATEAU", "./plateau")
LAYOUTS = ["omni1", "omni2", "omni3", "sector1", "sector2", "sector3", "hexagon1"]
STEP_DB, MAX_CUT_DB, MAX_OFFSET_DB = 2, 6, 3

# The last run of a method, and which random draw it had.
Ending = tuple[Run, int]


def plan(layout: Layout, args: argparse.Namespace, with_relations: bool = False, with_tilt: bool = False) -> Ending:
    """Enters the work order of one `plateau solve`, row by row. Where there is none, nothing changes."""
    folder = WORK / "cases" / layout.name
    shutil.rmtree(folder, ignore_errors=True)
    powers_dbm, offsets_db, down_deg = layout.baseline(), layout.no_offsets(), np.zeros(layout.size)
    case = layout.run(powers_dbm, offsets_db).write_case(folder / "case", with_relations, layout, args.located)
    flags = shlex.split(args.solve) + (["--knob", "lte-p-a"] if layout.knob == "pa" else [])
    flags += ["--max-tilt-deg", "off"] if layout.tilts_deg.any() and not with_tilt else []
    done = subprocess.run(
        [PLATEAU, "solve", case, "--work-order", folder / "order", "--json", *flags], capture_output=True, text=True
    )
    if not done.stdout:
        raise RuntimeError(done.stderr)
    result = json.loads(done.stdout)
    if result["status"] in ("NO_GAIN", "BAD_FIT"):
        print(f"{layout.name}: {result['status']}")
        return layout.run(powers_dbm, offsets_db), 1
    print(f"{layout.name}: a peak of {result['peak'] / result['peak_before'] - 1:+.1%} is promised")
    with open(folder / "order" / "changes.csv", encoding="utf-8-sig") as text:
        for row in csv.DictReader(text):
            if row["parameter"] == "retTiltValue":  # In tenths of a degree.
                down_deg[int(row["cell"][1:])] += (float(row["to"]) - float(row["from"])) / 10
            elif not row["neighbour"]:
                powers_dbm[int(row["cell"][1:])] += float(row["change_db"])
            elif row["parameter"] == "cellIndividualOffset":
                offsets_db[int(row["cell"][1:]), int(row["neighbour"][1:])] += round(float(row["change_db"]))
    return layout.run(powers_dbm, offsets_db, follow=result["borders"] == "follow", down_deg=down_deg), 1


def rule(layout: Layout, args: argparse.Namespace) -> Ending:
    """Cuts each cell that is under 75% of the peak and the strongest interferer of a user in a cell over 90% of it."""
    cells, allowed_dbm = np.arange(layout.size), layout.allowed_powers_dbm()
    run = layout.run(layout.baseline(), layout.no_offsets())
    for draw in range(2, args.periods + 1):
        others_dbm = np.where(cells == run.serving[:, None], -np.inf, run.rsrp_dbm)
        hot_users = run.load[run.serving] > 0.9 * run.peak
        cut = np.isin(cells, others_dbm.argmax(1)[hot_users]) & (run.load < 0.75 * run.peak)
        wanted_dbm = np.maximum(run.power_dbm - STEP_DB * cut, BASELINE_DBM - MAX_CUT_DB)
        run = layout.run(allowed_dbm[abs(wanted_dbm[:, None] - allowed_dbm).argmin(1)], layout.no_offsets(), draw)
    return run, args.periods


def loop(layout: Layout, args: argparse.Namespace, max_offset_db: int = 0) -> Ending:
    limits = {"dead_band_db": 0.1} | ({"max_offset_db": max_offset_db} if max_offset_db else {})
    policy = {"goal": {"objective": "least-change"}, "outlook": {"enabled": False}, "limits": limits}
    return control(PLATEAU, layout, policy, args.periods), args.periods


METHODS: dict[str, Callable[[Layout, argparse.Namespace], Ending]] = {
    "rule": rule,
    "plan": plan,
    "plan+offsets": lambda layout, args: plan(layout, args, with_relations=True),
    "plan+tilt": lambda layout, args: plan(layout, args, with_relations=True, with_tilt=True),
    "loop": loop,
    "loop+offsets": lambda layout, args: loop(layout, args, MAX_OFFSET_DB),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--methods", nargs="+", choices=METHODS, default=[m for m in METHODS if m != "plan+tilt"])
    parser.add_argument("--layouts", nargs="+", default=LAYOUTS, help="omniN, sectorN, hexagonN, tiltedN, overshootN")
    parser.add_argument("--knob", choices=["tx", "pa"], default="tx", help="all signals, or LTE's p-a")
    parser.add_argument("--periods", type=int, default=5, help="of the rule and the loop")
    parser.add_argument("--solve", default="", help="flags for plateau solve")
    parser.add_argument("--located", action="store_true", help="reports give positions, not only the timing advance")
    args = parser.parse_args()
    for method in args.methods:
        changes, losses = [], []
        for name in args.layouts:
            layout = Layout(name, args.knob)
            after, draw = METHODS[method](layout, args)
            before = layout.run(layout.baseline(), layout.no_offsets(), draw)
            changes.append(after.peak / before.peak - 1)
            losses.append(100 * (before.delivery - after.delivery))
            print(
                f"{method:13}{name:11}peak {before.peak:.3f} -> {after.peak:.3f} ({changes[-1]:+.1%}), "
                f"delivery {before.delivery:.1%} -> {after.delivery:.1%}, "
                f"{(after.serving != before.serving).sum()} users handed over",
                flush=True,
            )
        print(f"{method}: mean change of peak {np.mean(changes):+.1%}, most delivery lost {max(losses):.1f} points\n")


if __name__ == "__main__":
    main()
