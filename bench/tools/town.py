#!/usr/bin/env python3
"""A synthetic town of 57 cells, seen only through an operator's exports, and the judge of plans made from them.

    town.py export DIR --seed N          sites.csv, a week of hourly KPIs, and three hours of measurement reports
    town.py judge PLAN.csv --seed N      what the plan does in the following week
    town.py judge ORDER --seed N         the same for a work order's folder, with only the relations in its changes.csv
    town.py export DIR --then PLAN.csv   adds that week's KPIs, under the plan; a plan with no rows changes nothing
    town.py rule PLAN.csv --seed N       writes the offsets that the usual load-balancing rule reaches in six weeks

An export also has plain.yaml, for: plateau import --config DIR/plain.yaml --out CASE

Offices fill at noon on weekdays, and homes in the evening. Users follow the strongest cell, offsets included, unless
--borders is fixed. Links reach 75% of Shannon's rate up to 5.5 bit/s/Hz, and a full cell carries only what fits.
"""

import argparse
import csv
import json
from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np

from loadmodel import Array

NO_CHANGE = np.zeros(57)
POWER_DBM, PRBS, NOISE_MW = 46.0, 100, 10 ** ((-174 + 9 + 52.55) / 10)
MONDAY = datetime(2026, 12, 14)
PLAIN_SETTINGS = """cells: plain-cells.csv
input: {folder: files, period: 1h}
counters:
  load: "[DL PRB Utilization] / 100"
  traffic_kbps: "[DL Traffic Volume] * 8000000 / seconds"
"""


def at(hour: int, minute: int = 0) -> datetime:
    return MONDAY + timedelta(hours=hour, minutes=minute)


def flows(load: Array) -> Array:
    below = np.minimum(load, 0.95)
    return below / (1 - below) + (load - below) / (1 - below) ** 2


class Town:
    def __init__(self, seed: int) -> None:
        self.seed, rng = seed, np.random.default_rng(seed)

        def scatter(count: int, metres: float) -> Array:
            return metres * (rng.normal(size=count) + 1j * rng.normal(size=count))

        grid = [600 * (q + s / 2 + 0.866j * s) for q in range(-2, 3) for s in range(-2, 3) if abs(q + s) <= 2]
        self.site = np.repeat(grid + scatter(19, 50), 3)
        self.azimuth = (np.tile([0, 120, 240], 19) + 10 * rng.integers(-2, 3, 57)) % 360
        self.names = [f"TWN{i // 3 + 1:03}_L18_{i % 3 + 1}" for i in range(57)]
        offices = 520 * np.exp(2j * np.pi * rng.random())
        everywhere = 1350 * np.sqrt(rng.random(4200)) * np.exp(2j * np.pi * rng.random(4200))
        user = np.r_[everywhere, offices + scatter(700, 130), -offices + scatter(700, 130)]
        self.kind = np.repeat([0, 1, 2], [4200, 700, 700])
        ray = user[:, None] - self.site
        off = (np.degrees(np.arctan2(ray.real, ray.imag)) - self.azimuth + 180) % 360 - 180
        loss = 128.1 + 37.6 * np.log10(np.maximum(np.abs(ray), 35) / 1000) + 18
        self.gain_db = (
            16 - np.minimum(12 * (off / 65) ** 2, 25) - loss + np.repeat(rng.normal(0, 6, (len(user), 19)), 3, 1)
        )
        self.serving = self.gain_db.argmax(1)
        self.scale = np.ones(3)
        for _ in range(12):  # the noon peak is about 1.1, and the evening's about 0.9
            self.scale[1:] *= np.array([1.1, 0.9]) / self.loads(np.array([self.usual(12), self.usual(21)]).T)[0].max(0)

    def usual(self, hour: int) -> Array:
        def bump(peak: float, width: float) -> float:
            return np.exp(-(((hour % 24 - peak) / width) ** 2))

        weekend = hour // 24 % 7 >= 5
        kbps = [
            85 * (0.25 + 0.75 * bump(19, 5)),
            140 * (0.05 + bump(12, 3) * (0.1 if weekend else 1)),
            62 * (0.1 + bump(21, 2.5)),
        ]
        return (self.scale * kbps)[self.kind]

    def demand(self, week: int) -> Array:
        """Users by hours, in kbit/s."""
        rng = np.random.default_rng([self.seed, week])
        noise = rng.lognormal(0, 0.05, (57, 168))[self.serving] * rng.lognormal(0, 0.03, 168)
        return np.array([self.usual(hour) for hour in range(168)]).T * noise

    def attach(self, bias_db: Array, hops: int = 4) -> Array:
        """Each user's cell. The bias is one for each cell, or a matrix with a row for the cell that a user is in."""
        bias_db = np.broadcast_to(bias_db, (57, 57))
        serving = (self.gain_db + bias_db.diagonal()).argmax(1)
        for _ in range(hops):
            serving = (self.gain_db + bias_db[serving]).argmax(1)
        return serving

    def loads(self, demand: Array, change_db: Array = NO_CHANGE, bias_db: Array = NO_CHANGE) -> tuple[Array, Array]:
        """Cells by hours: the load, and the offered traffic."""
        serving = self.attach(bias_db)
        served = serving == np.arange(57)[:, None]
        heard = 10 ** ((self.gain_db + POWER_DBM + change_db) / 10) / PRBS
        own, others, total = heard[served.T][:, None], heard * ~served.T, served.astype(float)
        load = np.full((57, demand.shape[1]), 0.5)
        for _ in range(200):
            bits = np.minimum(0.75 * np.log2(1 + own / (others @ np.minimum(load, 1) + NOISE_MW)), 5.5)
            load, last = total @ (demand / (PRBS * 180 * bits)), load
            if np.abs(load - last).max() < 1e-5:
                break
        return load, total @ demand

    def export(self, folder: Path, then: tuple[Array, Array] | None = None) -> None:
        rng, demand = np.random.default_rng([self.seed, 99]), self.demand(0)
        weeks = [self.loads(demand)] + ([self.loads(self.demand(1), then[0], then[0] + then[1])] if then else [])
        load, traffic = map(np.hstack, zip(*weeks))
        carried, mbps = traffic / np.maximum(load, 1), traffic / np.maximum(flows(load), 1e-9) / 1000

        def write(name: str, head: str, rows: Iterable[Iterable[object]]) -> None:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            with open(folder / name, "w", newline="") as out:
                csv.writer(out).writerows([head.split(","), *rows])

        def reports() -> Iterator[tuple[object, ...]]:
            for hour in 36, 43, 45:
                for user in rng.choice(len(demand), 4000, p=demand[:, hour] / demand[:, hour].sum()):
                    rsrp = np.round(self.gain_db[user] + POWER_DBM - 30.8 + rng.normal(0, 1.5, 57)).astype(int)
                    own, *near = np.argsort(-self.gain_db[user])[:7]
                    yield (
                        at(hour, int(rng.integers(60))),
                        self.names[own],
                        rsrp[own],
                        *(v for pci in near for v in (pci, rsrp[pci])),
                    )

        write(
            "sites.csv",
            "Site,Cell Name,Latitude,Longitude,Azimuth,Height (m),Tilt,EARFCN,Bandwidth (MHz),Tx Power (W),PCI",
            (
                (
                    name[:6],
                    name,
                    f"{48.1 + xy.imag / 111_200:.6f}",
                    f"{11.5 + xy.real / 74_200:.6f}",
                    self.azimuth[i],
                    30,
                    4,
                    1300,
                    20,
                    39.81,
                    i,
                )
                for i, (name, xy) in enumerate(zip(self.names, self.site))
            ),
        )
        near = {(i, k) for best in np.argsort(-self.gain_db)[:, :3] for i in best for k in best if i != k}
        write("relations.csv", "cell,neighbour,offset_db", ((self.names[i], self.names[k], 0) for i, k in sorted(near)))
        write(
            "plain-cells.csv",
            "cell,prbs,prb_bandwidth_khz,power_dbm,pci",
            ((name, PRBS, 180, POWER_DBM, i) for i, name in enumerate(self.names)),
        )
        (folder / "plain.yaml").write_text(PLAIN_SETTINGS)
        write(
            "files/kpi.csv",
            "Start Time,eNodeB Name,Cell Name,DL PRB Utilization (%),DL Traffic Volume (GB),DL User Throughput (Mbps)",
            (
                (
                    at(hour),
                    name[:6],
                    name,
                    f"{100 * min(load[i, hour], 1):.1f}",
                    f"{carried[i, hour] * 3600 / 8e6:.3f}",
                    f"{mbps[i, hour]:.2f}",
                )
                for hour in range(load.shape[1])
                for i, name in enumerate(self.names)
            ),
        )
        write(
            "files/reports.csv",
            "time,serving_cell,serving_rsrp_dbm," + ",".join(f"n{n}_pci,n{n}_rsrp_dbm" for n in range(1, 7)),
            reports(),
        )

    def edge_share(self, demand: Array, change_db: Array = NO_CHANGE, bias_db: Array = NO_CHANGE) -> float:
        """The share of traffic whose SINR would be under -3 dB with every cell at full load."""
        heard = 10 ** ((self.gain_db + POWER_DBM + change_db) / 10) / PRBS
        own = heard[np.arange(len(heard)), self.attach(bias_db)]
        return demand[own / (heard.sum(1) - own + NOISE_MW) < 10**-0.3].sum() / demand.sum()

    def rule(self) -> Array:
        """Each week a cell that passed load 0.8 gives 1 dB to the quietest of its three nearest neighbours."""
        nearest = np.zeros((57, 57))
        np.add.at(nearest, (self.serving, np.argsort(-self.gain_db)[:, 1]), 1)
        offset, demand = np.zeros(57), self.demand(0)
        for _ in range(6):
            peak, step = self.loads(demand, bias_db=offset)[0].max(1), np.zeros(57)
            for hot in np.flatnonzero(peak > 0.8):
                quietest = min(np.argsort(-nearest[hot])[:3], key=peak.__getitem__)
                if peak[quietest] < 0.7:
                    step[hot], step[quietest] = -1, 1
            offset = np.clip(offset + step, -3, 3)
        return offset

    def judge(self, change_db: Array, offset_db: Array, borders: str = "follow") -> dict[str, float]:
        """Offsets are one for each cell, or one for each relation."""
        allowed_db = range(-3 * offset_db.ndim, 3 * offset_db.ndim + 1)
        if change_db.min() < -6.001 or change_db.max() > 0.001 or not np.isin(offset_db, allowed_db).all():
            raise SystemExit("the town allows cuts of up to 6 dB, and whole offsets of up to 3 dB")
        demand, bias_db = self.demand(1), offset_db + change_db * (borders == "follow")
        before, after = self.loads(demand), self.loads(demand, change_db, bias_db)
        result = {
            "edge_share_before": self.edge_share(demand),
            "edge_share": self.edge_share(demand, change_db, bias_db),
        }
        for suffix, (load, traffic) in ("_before", before), ("", after):
            result["peak" + suffix] = load.max()
            result["congested" + suffix] = int((load > 0.8).sum())
            result["throughput" + suffix + "_kbps"] = traffic.sum() / flows(load).sum()
        result["circling_share"] = demand[self.attach(bias_db) != self.attach(bias_db, 5)].sum() / demand.sum()
        peaks = after[0].max(0)
        return result | {"busy_hours_worse": int(((peaks > 0.8) & (peaks > before[0].max(0) + 0.02)).sum())}

    def read_plan(self, plan_file: Path) -> tuple[Array, Array]:
        """Each cell's change of power, and its offset; or, from a work order's folder, each relation's."""
        if plan_file.is_dir():
            relation_db = np.zeros((57, 57))
            with open(plan_file / "changes.csv", newline="", encoding="utf-8-sig") as text:
                for row in csv.DictReader(text):
                    if row["parameter"] == "cellIndividualOffset":
                        relation = self.names.index(row["cell"]), self.names.index(row["neighbour"])
                        relation_db[relation] = float(row["change_db"])
            return self.read_plan(plan_file / "plan.csv")[0], relation_db
        with open(plan_file, newline="", encoding="utf-8-sig") as text:
            plan = {row["cell"]: row for row in csv.DictReader(text)}

        def column(key: str, default: float) -> Array:
            return np.array([float(plan.get(name, {}).get(key) or default) for name in self.names])

        return column("power_dbm", POWER_DBM) - POWER_DBM, column("offset_db", 0)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("action", choices=["export", "judge", "rule"])
    parser.add_argument("path", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--borders", choices=["fixed", "follow"], default="follow")
    parser.add_argument("--then", type=Path)
    args = parser.parse_args()
    town = Town(args.seed)
    if args.action == "export":
        town.export(args.path, args.then and town.read_plan(args.then))
    elif args.action == "rule":
        args.path.write_text(
            "cell,offset_db\n" + "".join(f"{name},{db:g}\n" for name, db in zip(town.names, town.rule()))
        )
    else:
        print(json.dumps(town.judge(*town.read_plan(args.path), args.borders)))
