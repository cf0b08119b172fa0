#!/usr/bin/env python3
"""Cases with a week of hourly counters on each side of a change whose true effect is known, to try `assess` on.

    changes.py DIR --seeds FIRST LAST

Each seed gets a folder, unless it has one already, with these cases:

    unchanged   a town of town.py in which nothing changes
    few         the same town with one to five cells cut or offset, so that users change cell
    all         the same with every cell cut, the quietest most, and the busy ones offset
    idle        one nearly idle cell, whose traffic is a few downloads; nothing changes
    small       three busy cells; nothing changes
    drifting    the same, but their users' radio conditions wander from day to day
    trending    the same, but those conditions also get steadily better or worse

truth.json in each gives the time of the change, the changed cells, and for a town each cell's traffic and active flows
over the second week, with the change and without. Towns of even seeds have positions but no samples.
"""

import argparse
import json
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from loadmodel import Array
from town import POWER_DBM, PRBS, Town, at, flows

WEEK = 168
CELL_KBPS = 40_000


def write_table(path: Path, head: str, rows: Iterable[Iterable[object]]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join([head, *(",".join(map(str, row)) for row in rows)]) + "\n")


def write_case(folder: Path, names: list[str], sites: Array, load: Array, kbps: Array, first_hour: int = 0) -> None:
    """Takes the offered load and traffic, cells by hours. Counters are rounded, and a full cell carries what fits."""
    carried, speed = kbps / np.maximum(load, 1), kbps / np.maximum(flows(load), 1e-9)
    write_table(
        folder / "cells.csv",
        "cell,prbs,prb_bandwidth_khz,power_dbm,x_m,y_m",
        ((name, PRBS, 180, POWER_DBM, round(site.real), round(site.imag)) for name, site in zip(names, sites)),
    )
    write_table(
        folder / "periods.csv",
        "time,cell,traffic_kbps,load,throughput_kbps",
        (
            (
                at(first_hour + hour),
                name,
                f"{carried[i, hour]:.1f}",
                f"{min(load[i, hour], 1):.3f}",
                round(speed[i, hour], -1),
            )
            for hour in range(2 * WEEK)
            for i, name in enumerate(names)
        ),
    )


def write_towns(folder: Path, seed: int) -> None:
    town, rng = Town(seed), np.random.default_rng([seed, 7])
    first, demand = town.loads(town.demand(0)), town.demand(1)
    without, peaks = town.loads(demand), first[0].max(1)
    # As often as not, an engineer works where the congestion is.
    chosen = rng.choice(np.argsort(-peaks)[: rng.choice([10, 57])], rng.integers(1, 6), replace=False)
    cut_db, offset_db = np.zeros(57), np.zeros(57)
    for cell in chosen:
        while cut_db[cell] + offset_db[cell] == 0:
            cut_db[cell], offset_db[cell] = -rng.integers(7) * rng.integers(2), rng.integers(-3, 4) * rng.integers(2)
    quiet_db = -np.round(3 * np.clip(1 - peaks / 0.4, 0, 1))
    changes = {
        "unchanged": without,
        "few": town.loads(demand, cut_db, cut_db + offset_db),
        "all": town.loads(demand, quiet_db, -np.round(3 * np.clip(peaks - 0.4, 0, 1))),
    }
    for kind, second in changes.items():
        load, kbps = map(np.hstack, zip(first, second))
        write_case(folder / kind, town.names, town.site, load, kbps)
        cells = {
            name: {
                phase: {"kbps": week[1][i].sum(), "flows": flows(week[0][i]).sum()}
                for phase, week in (("without", without), ("with", second))
            }
            for i, name in enumerate(town.names)
        }
        truth = {"time": at(WEEK).isoformat(), "changed": [town.names[i] for i in chosen], "cells": cells}
        (folder / kind / "truth.json").write_text(json.dumps(truth))
        if seed % 2 and kind != "all":
            write_table(
                folder / kind / "samples.csv",
                "serving_cell,serving_gain_db," + ",".join(f"n{n}_cell,n{n}_gain_db" for n in range(1, 7)),
                (
                    [v for i in np.argsort(-gains)[:7] for v in (town.names[i], round(gains[i]))]
                    for gains in town.gain_db
                ),
            )


def wander(rng: np.random.Generator, spread: float, kept_each_day: float) -> Array:
    """A level for each hour, in logs, that forgets its past slowly."""
    kept, levels = kept_each_day ** (1 / 24), [rng.normal()]
    for step in rng.normal(size=2 * WEEK - 1):
        levels.append(kept * levels[-1] + np.sqrt(1 - kept**2) * step)
    return spread * np.array(levels)


def write_small(folder: Path, seed: int) -> None:
    rng = np.random.default_rng([seed, 8])
    first_hour = 24 * int(rng.integers(7))
    hours = first_hour + np.arange(2 * WEEK)
    shape = (0.2 + 0.8 * np.exp(-(((hours % 24 - 15) / 5) ** 2))) * np.where(hours // 24 % 7 < 5, 1, 0.7)
    busy = (
        CELL_KBPS
        * rng.uniform(0.4, 0.7, (3, 1))
        * shape
        * np.exp(wander(rng, 0.08, 0.5))
        * rng.lognormal(0, 0.1, (3, 2 * WEEK))
    )
    cost = rng.lognormal(0, 0.06, busy.shape) / CELL_KBPS
    drift = np.exp(wander(rng, 0.05, 0.75))
    trend = np.exp(rng.choice([-0.01, 0.01]) * np.arange(-WEEK, WEEK) / 24)
    downloads = rng.poisson(3 * shape * np.exp(wander(rng, 0.4, 0.5)))
    idle = np.array([[5 + rng.lognormal(4, 1.5, count).sum() for count in downloads]])
    idle_cost = rng.lognormal(0, 0.5, idle.shape) * np.exp(wander(rng, 0.15, 0.6)) / CELL_KBPS
    for kind, load, kbps in (
        ("idle", 0.005 + idle * idle_cost, idle),
        ("small", busy * cost, busy),
        ("drifting", busy * cost * drift, busy),
        ("trending", busy * cost * drift * trend, busy),
    ):
        write_case(folder / kind, ["A", "B", "C"][: len(load)], np.zeros(3, complex), load, kbps, first_hour)
        (folder / kind / "truth.json").write_text(json.dumps({"time": at(first_hour + WEEK).isoformat()}))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seeds", type=int, nargs=2, default=[1, 1])
    args = parser.parse_args()
    for number in range(args.seeds[0], args.seeds[1] + 1):
        done, unfinished = args.folder / str(number), args.folder / f"{number}.part"
        if not done.exists():
            write_towns(unfinished, number)
            write_small(unfinished, number)
            unfinished.rename(done)
