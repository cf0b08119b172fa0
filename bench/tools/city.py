#!/usr/bin/env python3
"""A synthetic city of 57 sectors on three carriers, seen only through an operator's exports, and its judge of plans.

    city.py export DIR --seed N          sites.csv, relations.csv, a week of hourly KPIs, and three hours of reports
    city.py judge PLAN.csv --seed N      what the plan does in the following week
    city.py export DIR --then PLAN.csv   adds that week's KPIs, under the plan
    city.py rule PLAN.csv --seed N       writes what the usual rules reach in six weeks; --sleep adds the night rule
    city.py outage PATTERN --seed N      the service lost, and the hourly loads, with those cells off air

A user takes the highest carrier whose best cell it hears above that cell's threshold. Power moves borders.
The site list is not the truth: it knows no terrain, some of its tilts and azimuths are wrong, and the antennas have
side lobes. The starting tilts and thresholds follow network-wide rules whose constants are near their best, so a
uniform change gains little on average.
"""

import argparse
import csv
import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

import numpy as np

from loadmodel import Array
from town import NOISE_MW, POWER_DBM, at, flows

IDLE_SHARE = 0.08
BANDS, EARFCN, MHZ = ("L08", "L18", "L26"), (6300, 1300, 3050), np.array([806, 1815, 2650])
PRBS, GAIN_DBI, BEAM_DEG, WALL_DB = (
    np.array([50, 100, 100]),
    np.array([15, 17, 18]),
    np.array([10, 7, 6]),
    np.array([13, 17, 20]),
)
NO_SERVICE_DBM, WEAK_DBM = -124, -115
SLOT = np.arange(168) % 24 + 24 * (np.arange(168) >= 120)  # an hour of a weekday, or of a weekend day


@dataclass(frozen=True)
class Settings:
    """Arrays are carriers by sectors. `asleep` has 48 such arrays, one for each SLOT."""

    cut_db: Array
    offset_db: Array
    tilt_deg: Array
    threshold_dbm: Array
    asleep: Array


def field(rng: np.random.Generator, points: Array, metres: float, count: int) -> Array:
    """`count` smooth random surfaces of unit variance, at the points."""
    wave = (rng.normal(size=(count, 24)) + 1j * rng.normal(size=(count, 24))) / metres
    return np.cos((points[:, None, None] * wave.conj()).real + rng.uniform(0, 2 * np.pi, (count, 24))).sum(2) / 12**0.5


class City:
    def __init__(self, seed: int) -> None:
        self.seed, rng = seed, np.random.default_rng([seed, 3])

        def scatter(count: int, metres: float) -> Array:
            return metres * (rng.normal(size=count) + 1j * rng.normal(size=count))

        sites = [
            700 * (q + s / 2 + 0.866j * s) for q in range(-2, 3) for s in range(-2, 3) if abs(q + s) <= 2
        ] + scatter(19, 70)
        self.site, self.height = np.repeat(sites, 3), np.repeat(rng.integers(22, 42, 19), 3)
        self.azimuth = (np.tile([0, 120, 240], 19) + 10 * rng.integers(-2, 3, 57)) % 360
        self.exists = np.array([np.ones(57), np.ones(57), np.repeat(rng.permutation(19) < 15, 3)], bool)
        self.cells = {
            f"CTY{i // 3 + 1:03}_{BANDS[c]}_{i % 3 + 1}": (c, i)
            for i in range(57)
            for c in range(3)
            if self.exists[c, i]
        }
        hotspots = 1100 * np.sqrt(rng.uniform(0.1, 1, 4)) * np.exp(2j * np.pi * (rng.random() + np.arange(4) / 4))
        everywhere = 1750 * np.sqrt(rng.random(6000)) * np.exp(2j * np.pi * rng.random(6000))
        self.user = np.r_[everywhere, np.repeat(hotspots, 500) + scatter(2000, 150)]
        self.kind = np.r_[np.zeros(6000, int), np.repeat([1, 2, 1, 2], 500)]
        ray, ground = self.user[:, None] - self.site, 8 * field(rng, np.r_[self.site, self.user], 700, 1)[:, 0]
        self.metres = np.maximum(np.abs(ray), 25)
        self.elevation = np.degrees(
            np.arctan2(self.height + ground[:57] - ground[57:, None] - rng.uniform(1.5, 12, (8000, 1)), self.metres)
        )
        off = (np.degrees(np.arctan2(ray.real, ray.imag)) - self.azimuth - rng.normal(0, 5, 57) + 180) % 360 - 180
        self.aside_db = np.minimum(12 * (off / 65) ** 2, 25)
        self.unlisted_tilt = rng.choice([0, 2, -2], 57, p=[0.86, 0.07, 0.07])
        shadow = np.repeat(
            5 * field(rng, self.user, 120, 19) + rng.normal(0, 3.5, (8000, 19)) + rng.normal(0, 2.5, (3, 8000, 19)),
            3,
            2,
        )
        walls = WALL_DB[:, None] * (rng.random(8000) < 0.8) * rng.lognormal(0, 0.25, 8000)
        loss = (
            134
            + 36 * np.log10(self.metres / 1000)
            + 21 * np.log10(MHZ / 2000)[:, None, None]
            + walls[..., None]
            + shadow
        )
        self.path_db = GAIN_DBI[:, None, None] - loss
        self.fading_db = rng.normal(0, 2, (3, 8000))
        self.idle_w, self.sleep_w = 150 * rng.lognormal(0, 0.12, (3, 57)), 100.0
        tilt = np.degrees(np.arctan(self.height / 420)) + BEAM_DEG[:, None] / 2 + rng.integers(-1, 2, (3, 57))
        none = np.zeros((3, 57))
        self.present = Settings(
            none, none, np.round(tilt), none + [[-140], [-112], [-106]], np.zeros((48, 3, 57), bool)
        )
        self.scale = np.ones(3)
        for _ in range(10):  # the noon peak is about 1.2, and the evening's about 1.1
            peaks = self.week(np.array([self.usual(12), self.usual(21)]).T, self.present, [12, 21])["load"].max((0, 1))
            self.scale[1:] *= np.array([1.2, 1.1]) / peaks

    def usual(self, hour: int) -> Array:
        def bump(peak: float, width: float) -> float:
            return np.exp(-((((hour - peak + 12) % 24 - 12) / width) ** 2))

        kbps = [
            170 * (0.12 + 0.55 * bump(12, 4) + 0.8 * bump(20, 3.5)),
            200 * (0.03 + bump(12, 3) * (0.1 if hour >= 120 else 1)),
            120 * (0.08 + bump(21, 2.5)),
        ]
        return (self.scale * kbps)[self.kind]

    def demand(self, week: int) -> Array:
        """Users by hours, in kbit/s."""
        rng = np.random.default_rng([self.seed, week, 5])
        noise = rng.lognormal(0, 0.08, (57, 168))[(self.path_db[1] - self.aside_db).argmax(1)] * rng.lognormal(
            0, 0.03, 168
        )
        return np.array([self.usual(hour) for hour in range(168)]).T * noise

    def rsrp(self, settings: Settings) -> Array:
        """Carriers by users by sectors."""
        beams = (self.elevation - (settings.tilt_deg + self.unlisted_tilt)[:, None]) / BEAM_DEG[:, None, None]
        above_db = -10 * np.log10(np.sinc(0.886 * beams) ** 2 + 0.02)
        level = (
            self.path_db
            - np.minimum(self.aside_db + above_db, 30)
            + (POWER_DBM - 10 * np.log10(12 * PRBS)[:, None] - settings.cut_db)[:, None]
        )
        return np.where(self.exists[:, None], level, -300)

    def attach(self, rsrp: Array, settings: Settings) -> tuple[Array, Array]:
        """Each user's carrier and sector. One that passes no threshold takes the carrier that it hears best."""
        best = (rsrp + settings.offset_db[:, None]).argmax(2)
        level = np.take_along_axis(rsrp, best[..., None], 2)[..., 0]
        passes = level + self.fading_db >= np.take_along_axis(settings.threshold_dbm, best, 1)
        carrier = np.where(passes.any(0), 2 - passes[::-1].argmax(0), level.argmax(0))
        return carrier, best[carrier, np.arange(8000)]

    def week(self, demand: Array, settings: Settings, hours: Iterable[int] = range(168)) -> dict[str, Any]:
        """Carriers by sectors by hours: load, offered traffic and watts. Also the shares of edge, weak and lost."""
        awake_rsrp, slots = self.rsrp(settings), SLOT[list(hours)]
        load, traffic, edge, weak, lost = np.zeros((3, 57, len(slots))), np.zeros((3, 57, len(slots))), 0, 0, 0
        patterns, pattern = np.unique(settings.asleep[slots], axis=0, return_inverse=True)
        for index, asleep in enumerate(patterns):
            rsrp, now = np.where(asleep[:, None], -300, awake_rsrp), np.flatnonzero(pattern.ravel() == index)
            carrier, sector = self.attach(rsrp, settings)
            for c in range(3):
                users = np.flatnonzero(carrier == c)
                level, served = rsrp[c, users, sector[users]], sector[users] == np.arange(57)[:, None]
                kbps, own, others = (
                    demand[np.ix_(users, now)],
                    12 * 10 ** (level / 10),
                    12 * 10 ** (rsrp[c, users] / 10) * ~served.T,
                )
                edge += kbps[own / (others.sum(1) + NOISE_MW) < 10**-0.3].sum()
                weak, lost = weak + kbps[level < WEAK_DBM].sum(), lost + kbps[level < NO_SERVICE_DBM].sum()
                kbps, total, loads = (
                    kbps * (level >= NO_SERVICE_DBM)[:, None],
                    served.astype(float),
                    np.full((57, len(now)), 0.3),
                )
                for _ in range(200):
                    sinr = own[:, None] / (others @ (IDLE_SHARE + (1 - IDLE_SHARE) * np.minimum(loads, 1)) + NOISE_MW)
                    loads, last = total @ (kbps / (PRBS[c] * 180 * np.clip(0.75 * np.log2(1 + sinr), 0.1, 5.5))), loads
                    if np.abs(loads - last).max() < 1e-5:
                        break
                load[c][:, now], traffic[c][:, now] = loads, total @ kbps
        radiated_w = (10 ** ((POWER_DBM - 30 - settings.cut_db) / 10))[..., None] * (
            IDLE_SHARE + (1 - IDLE_SHARE) * np.minimum(load, 1)
        )
        watts = (
            np.where(settings.asleep[slots].transpose(1, 2, 0), self.sleep_w, self.idle_w[..., None] + 3 * radiated_w)
            * self.exists[..., None]
        )
        return {"load": load, "traffic": traffic, "watts": watts} | {
            k: v / demand.sum() for k, v in (("edge", edge), ("weak", weak), ("lost", lost))
        }

    def export(self, folder: Path, then: Settings | None = None) -> None:
        rng, demand = np.random.default_rng([self.seed, 99]), self.demand(0)
        weeks = [self.week(demand, self.present)] + ([self.week(self.demand(1), then)] if then else [])
        load, traffic, watts = (
            np.concatenate([week[key] for week in weeks], 2) for key in ("load", "traffic", "watts")
        )
        carried, mbps = traffic / np.maximum(load, 1), traffic / np.maximum(flows(load), 1e-9) / 1000
        names = {place: name for name, place in self.cells.items()}
        rsrp = self.rsrp(self.present)
        carrier, sector = self.attach(rsrp, self.present)

        def write(name: str, head: str, rows: Iterable[Iterable[object]]) -> None:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            with open(folder / name, "w", newline="") as out:
                csv.writer(out).writerows([head.split(","), *rows])

        def reports() -> Iterator[tuple[object, ...]]:
            """Six neighbours on the user's carrier. One report in ten also names the best cell of another carrier."""
            for hour in 36, 43, 45:
                for user in rng.choice(8000, 10_000, p=demand[:, hour] / demand[:, hour].sum()):
                    c, own, level = (
                        carrier[user],
                        sector[user],
                        np.round(rsrp[:, user] + rng.normal(0, 1.5, (3, 57))).astype(int),
                    )
                    heard = [(c, i) for i in np.argsort(-rsrp[c, user])[1:7]]
                    if rng.random() < 0.1:
                        other = (c + rng.integers(1, 3)) % 3
                        heard.append((other, rsrp[other, user].argmax()))
                    values = [v for k, i in heard if level[k, i] > -135 for v in (EARFCN[k], i, level[k, i])]
                    advance = max(0, round(self.metres[user, own] / 78.12 + rng.normal(0.3, 0.6)))
                    if level[c, own] >= NO_SERVICE_DBM:
                        yield (
                            at(hour, int(rng.integers(60))),
                            names[c, own],
                            level[c, own],
                            advance,
                            *values,
                            *[""] * (21 - len(values)),
                        )

        write(
            "sites.csv",
            "Site,Sector,Cell Name,Latitude,Longitude,Azimuth,Height (m),Electrical Tilt,Vertical Beamwidth,"
            "EARFCN,Bandwidth (MHz),Tx Power (W),PCI,Priority,Threshold (dBm),Sleep Power (W)",
            (
                (
                    name[:6],
                    i % 3 + 1,
                    name,
                    f"{48.1 + self.site[i].imag / 111_200:.6f}",
                    f"{11.5 + self.site[i].real / 74_200:.6f}",
                    self.azimuth[i],
                    self.height[i],
                    f"{self.present.tilt_deg[c, i]:g}",
                    BEAM_DEG[c],
                    EARFCN[c],
                    PRBS[c] // 5,
                    39.81,
                    i,
                    4 + c,
                    f"{self.present.threshold_dbm[c, i]:g}" if c else "",
                    f"{self.sleep_w:g}",
                )
                for name, (c, i) in self.cells.items()
            ),
        )
        near = {
            (c, i, k) for c in range(3) for best in np.argsort(-rsrp[c])[:, :3] for i in best for k in best if i != k
        }
        write("relations.csv", "cell,neighbour,offset_db", ((names[c, i], names[c, k], 0) for c, i, k in sorted(near)))
        write(
            "files/kpi.csv",
            "Start Time,eNodeB Name,Cell Name,DL PRB Utilization (%),DL Traffic Volume (GB),"
            "DL User Throughput (Mbps),Energy Consumption (kWh)",
            (
                (
                    at(hour),
                    name[:6],
                    name,
                    f"{100 * min(load[c, i, hour], 1):.1f}",
                    f"{carried[c, i, hour] * 3600 / 8e6:.3f}",
                    f"{mbps[c, i, hour]:.2f}" if traffic[c, i, hour] else "",
                    f"{watts[c, i, hour] / 1000:.4f}",
                )
                for hour in range(load.shape[2])
                for name, (c, i) in self.cells.items()
            ),
        )
        write(
            "files/reports.csv",
            "time,serving_cell,serving_rsrp_dbm,timing_advance,"
            + ",".join(f"n{n}_earfcn,n{n}_pci,n{n}_rsrp_dbm" for n in range(1, 8)),
            reports(),
        )

    def rule(self, sleep: bool = False) -> Settings:
        """Each week, a cell that passed load 0.8 sheds 2 dB of threshold and 1 dB of offset to quieter cells.

        At night a sector's top carrier sleeps in the hours when it and the one below use under half of one carrier.
        """
        s, demand, rsrp = self.present, self.demand(0), self.rsrp(self.present)
        nearest = np.zeros((3, 57, 57))
        for c, (first, second) in enumerate(np.argsort(-rsrp)[..., :2].transpose(0, 2, 1)):
            np.add.at(nearest[c], (first, second), 1)
        for _ in range(6):
            peak = np.where(self.exists, self.week(demand, s)["load"].max(2), np.inf)
            offset, threshold = np.zeros((3, 57)), np.zeros((3, 57))
            for c, i in np.argwhere(self.exists & (peak > 0.8)):
                other = min((k for k in (c - 1, c + 1) if 0 <= k < 3), key=lambda k: peak[k, i])
                if peak[other, i] < peak[c, i] - 0.15:
                    threshold[max(c, other), i] = 2 if other < c else -2
                quietest = min(np.argsort(-nearest[c, i])[:3], key=peak[c].__getitem__)
                if peak[c, quietest] < 0.7:
                    offset[c, i], offset[c, quietest] = -1, 1
            moved = np.clip(s.threshold_dbm + threshold - self.present.threshold_dbm, -10, 10)
            s = replace(
                s, offset_db=np.clip(s.offset_db + offset, -3, 3), threshold_dbm=self.present.threshold_dbm + moved
            )
        if sleep:
            used, asleep = self.week(demand, s)["load"][1:].sum(0), s.asleep.copy()
            asleep[:, 2] = [
                (used[:, slot == SLOT].max(1) < 0.5) & self.exists[2] & (slot % 24 < 7) for slot in range(48)
            ]
            s = replace(s, asleep=asleep)
        return s

    def judge(self, s: Settings) -> dict[str, float]:
        tilted, shifted = s.tilt_deg - self.present.tilt_deg, s.threshold_dbm - self.present.threshold_dbm
        whole = all(
            np.isin(values, range(-most, most + 1)).all()
            for values, most in ((s.offset_db, 3), (tilted, 3), (shifted, 10))
        )
        if not whole or s.cut_db.min() < -0.001 or s.cut_db.max() > 6.001 or s.asleep[:, 0].any():
            raise SystemExit(
                "the city allows cuts of 6 dB; whole moves of 3 dB of offset, 3 degrees of tilt"
                " and 10 dB of threshold; and no sleep on L08"
            )
        demand = self.demand(1)
        result: dict[str, float] = {}
        before, after = self.week(demand, self.present), self.week(demand, s)
        for suffix, week in ("_before", before), ("", after):
            result |= {key + "_share" + suffix: week[key] for key in ("edge", "weak", "lost")}
            result |= {"peak" + suffix: week["load"].max(), "congested" + suffix: int((week["load"] > 0.8).sum())}
            result |= {
                f"throughput{suffix}_kbps": week["traffic"].sum() / flows(week["load"]).sum(),
                f"energy{suffix}_kwh": week["watts"].sum() / 1000,
            }
        peaks, changed = (
            after["load"].max((0, 1)),
            (s.cut_db > 0.01) | (s.offset_db != 0) | (tilted != 0) | (shifted != 0),
        )
        return result | {
            "busy_hours_worse": int(((peaks > 0.8) & (peaks > before["load"].max((0, 1)) + 0.02)).sum()),
            "cells_changed": int(changed[self.exists].sum()),
        }

    def outage(self, pattern: str) -> dict[str, Any]:
        """The first week with the cells of these names off air."""
        off = self.present.asleep.copy()
        for name, (c, i) in self.cells.items():
            off[:, c, i] = fnmatchcase(name, pattern)
        before, after = (self.week(self.demand(0), replace(self.present, asleep=a)) for a in (self.present.asleep, off))
        loads = {name: after["load"][c, i].tolist() for name, (c, i) in self.cells.items() if not off[0, c, i]}
        return {"lost_share": after["lost"] - before["lost"], "loads": loads}

    def read_plan(self, plan_file: Path) -> Settings:
        """A column or value that is absent leaves the setting as it is."""
        s = Settings(*(values.copy() for values in vars(self.present).values()))
        with open(plan_file, newline="", encoding="utf-8-sig") as text:
            for row in csv.DictReader(text):
                place = self.cells[row["cell"]]
                s.cut_db[place] = POWER_DBM - float(row.get("power_dbm") or POWER_DBM)
                for key in "offset_db", "tilt_deg", "threshold_dbm":
                    getattr(s, key)[place] = float(row.get(key) or getattr(s, key)[place])
                for first, key in (0, "asleep_weekdays"), (24, "asleep_weekends"):
                    for window in (row.get(key) or "").split():
                        start, end = (int(time.split(":")[0]) for time in window.split("-"))
                        s.asleep[(first + np.arange(start, end + 24 * (end <= start)) % 24, *place)] = True
        return s

    def write_plan(self, s: Settings, plan_file: Path) -> None:
        def windows(hours: Array) -> str:
            return " ".join(
                f"{start:02}:00-{end:02}:00"
                for start, end in np.flatnonzero(np.diff(np.r_[0, hours, 0])).reshape(-1, 2)
            )

        rows = (
            f"{name},{POWER_DBM - s.cut_db[c, i]:g},{s.offset_db[c, i]:g},"
            f"{s.tilt_deg[c, i]:g},{s.threshold_dbm[c, i]:g},"
            f"{windows(s.asleep[:24, c, i])},{windows(s.asleep[24:, c, i])}\n"
            for name, (c, i) in self.cells.items()
        )
        plan_file.write_text(
            "cell,power_dbm,offset_db,tilt_deg,threshold_dbm,asleep_weekdays,asleep_weekends\n" + "".join(rows)
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("action", choices=["export", "judge", "rule", "outage"])
    parser.add_argument("path", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--then", type=Path)
    parser.add_argument("--sleep", action="store_true")
    args = parser.parse_args()
    city = City(args.seed)
    if args.action == "export":
        city.export(args.path, args.then and city.read_plan(args.then))
    elif args.action == "rule":
        city.write_plan(city.rule(args.sleep), args.path)
    elif args.action == "outage":
        print(json.dumps(city.outage(str(args.path))))
    else:
        print(json.dumps(city.judge(city.read_plan(args.path))))
