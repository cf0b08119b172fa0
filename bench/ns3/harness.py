"""Layouts, cached ns-3 runs, and the Plateau cases that an operator would export from them."""

import hashlib
import itertools
import json
import os
import string
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

WORK = Path(os.environ.get("WORK", "target/ns3"))
BASELINE_DBM, PRBS, SITE_DISTANCE_M = 43.0, 25, 500
# ns-3 schedules only whole groups of 2 blocks, so loads here are shares of these 24.
USABLE_PRBS = 24
MAST_HEIGHT_M, USER_HEIGHT_M, BEAMWIDTH_DEG, ADVANCE_STEP_M = 25, 1.5, 10, 78.12
PA_DB = np.array([-6, -4.77, -3, -1.77, 0])


def ring(count: int, radius_m: float) -> list[tuple[float, float]]:
    return [(radius_m * np.cos(angle), radius_m * np.sin(angle)) for angle in np.arange(count) * 2 * np.pi / count]


def on_globe(spot_m: Array) -> str:
    """A latitude and a longitude, on the equator."""
    return f"{spot_m[1] / 111_200:.7f},{10 + spot_m[0] / 111_200:.7f}"


@dataclass
class Run:
    """What one run measured: the two tables that lte_load writes, and the settings in force."""

    cells: Array
    users: Array
    knob: str
    offsets_db: Array

    def __post_init__(self) -> None:
        self.load = np.minimum(self.cells["load"] * PRBS / USABLE_PRBS, 1)
        self.power_dbm = self.cells["power_dbm"]
        self.serving = self.users["cell"].astype(int)
        self.rsrp_dbm = np.column_stack([self.users[f"rsrp{cell}"] for cell in range(len(self.cells))])
        self.reference_dbm = self.power_dbm if self.knob == "tx" else np.full(len(self.cells), BASELINE_DBM)

    @property
    def peak(self) -> float:
        return float(self.load.max())

    @property
    def delivery(self) -> float:
        return float(self.users["delivered_kbps"].sum() / self.users["sent_kbps"].sum())

    def write_case(self, folder: Path, with_relations: bool, layout: "Layout", located: bool) -> Path:
        """Where antennas tilt, the case also has what a site list gives, and each user's timing advance or position."""
        folder.mkdir(parents=True)
        tilted = layout.tilts_deg.any()
        if with_relations:
            pairs = itertools.permutations(range(len(self.cells)), 2)
            rows = "".join(f"c{cell},c{other},{self.offsets_db[cell, other]}\n" for cell, other in pairs)
            (folder / "relations.csv").write_text("cell,neighbour,offset_db\n" + rows)
        allowed = " ".join(f"{dbm:.2f}" for dbm in BASELINE_DBM + PA_DB) if self.knob == "pa" else ""
        with open(folder / "cells.csv", "w") as out:
            out.write("cell,prbs,prb_bandwidth_khz,power_dbm,max_power_dbm,allowed_powers_dbm,data_offset_db,load")
            out.write(",lat,lon,azimuth_deg,tilt_deg,height_m,beamwidth_deg\n" if tilted else "\n")
            for cell, dbm in enumerate(self.power_dbm):
                offset_db = dbm - self.reference_dbm[cell]
                out.write(f"c{cell},{USABLE_PRBS},180,{dbm},{BASELINE_DBM},{allowed},{offset_db:.2f},{self.load[cell]}")
                from_east_deg = layout.cells[cell, 2]
                antenna = f"{(90 - from_east_deg) % 360},{layout.tilts_deg[cell]},{MAST_HEIGHT_M},{BEAMWIDTH_DEG}"
                out.write(f",{on_globe(layout.cells[cell])},{antenna}\n" if tilted else "\n")
        with open(folder / "samples.csv", "w") as out:
            out.write("sample,cell,rsrp_dbm,serving,demand_kbps,timing_advance,lat,lon\n")
            for (user, cell), rsrp_dbm in np.ndenumerate(self.rsrp_dbm):
                serves = cell == self.serving[user]
                advance = round(np.hypot(*(layout.users[user, :2] - layout.cells[cell, :2])) / ADVANCE_STEP_M)
                position = on_globe(layout.users[user]) if located else ","
                own = f"{self.users['demand_kbps'][user]},{advance},{position}" if serves else ",,,"
                out.write(f"{user},c{cell},{rsrp_dbm},{int(serves)},{own}\n")
        return folder


class Layout:
    """`omniN` is 7 sites with a hot centre. `sectorN` is 3 sites of 3 sectors and `hexagonN` 7, with two hot cells.

    `tiltedN` is like `sectorN`, with antennas that have a vertical pattern. In `overshootN`, the site without a
    hot cell points 5 degrees higher. N is the seed.
    """

    def __init__(self, name: str, knob: str = "tx") -> None:
        self.name, self.knob = name, knob
        rng = np.random.default_rng(int(name.lstrip(string.ascii_lowercase)))
        radius_m = SITE_DISTANCE_M / 3**0.5
        hexagon = [(0.0, 0.0), *ring(6, SITE_DISTANCE_M)]
        if name.startswith("omni"):
            sites, hot = [(x, y, -1) for x, y in hexagon], [0]
        elif name.startswith("hexagon"):
            sites, hot = [(x, y, azimuth) for x, y in hexagon for azimuth in (30, 150, 270)], [0, 10]
        else:
            sites, hot = [(x, y, azimuth) for x, y in ring(3, radius_m) for azimuth in (60, 180, 300)], [1, 3]
        self.size = len(sites)
        self.cells = np.array([(*site, BASELINE_DBM) for site in sites], float)
        spots = rng.uniform(-800, 800, (20000, 2))
        ray = spots[:, None] - self.cells[None, :, :2]
        distance_m = np.hypot(ray[..., 0], ray[..., 1])
        angle = (np.degrees(np.arctan2(ray[..., 1], ray[..., 0])) - self.cells[:, 2] + 180) % 360 - 180
        pattern_db = (self.cells[:, 2] >= 0) * np.minimum(12 * (angle / 70) ** 2, 20)
        above_m, self.tilts_deg = MAST_HEIGHT_M - USER_HEIGHT_M, np.zeros(self.size)
        if name.startswith(("tilted", "overshoot")):
            # The usual rule aims the beam's upper half-power edge at the cell's edge.
            usual_deg = np.degrees(np.arctan(above_m / radius_m)) + BEAMWIDTH_DEG / 2
            self.tilts_deg = np.round(usual_deg) + rng.integers(-1, 2, self.size)
            self.tilts_deg[-3:] -= 5 * name.startswith("overshoot")
            under = (np.degrees(np.arctan2(above_m, distance_m)) - self.tilts_deg) / BEAMWIDTH_DEG
            pattern_db = np.minimum(12 * (angle / 70) ** 2 + np.minimum(12 * under**2, 20), 25)
        strongest = (-37.6 * np.log10(np.hypot(distance_m, above_m)) - pattern_db).argmax(1)
        inside = (distance_m.min(1) > 35) & (distance_m.min(1) < radius_m)
        self.users = np.array(
            [
                (*spot, cell)
                for cell in range(self.size)
                for spot in spots[inside & (strongest == cell)][: 12 if cell in hot else 6]
            ]
        )
        target = rng.uniform(0.3, 0.6, self.size)
        target[hot] = [0.88, 0.82][: len(hot)]
        self.cell_kbps = np.where(target > 0.8, 3000, 6000) * target
        for _ in range(3):  # Short runs tune each cell's traffic towards its target load.
            load = self.simulate(self.baseline(), self.no_offsets(), {"warmup": 0.1, "seconds": 0.4, "knob": "tx"}).load
            self.cell_kbps = self.cell_kbps * np.where(load > 0.98, 0.75, (target / load) ** 0.8)

    def baseline(self) -> Array:
        return np.full(self.size, BASELINE_DBM)

    def no_offsets(self) -> Array:
        return np.zeros((self.size, self.size), int)

    def allowed_powers_dbm(self) -> Array:
        return BASELINE_DBM + (PA_DB if self.knob == "pa" else np.arange(-6, 0.1, 0.5))

    def run(
        self, powers_dbm: Array, offsets_db: Array, draw: int = 1, follow: bool = False, down_deg: Array | float = 0
    ) -> Run:
        """Measures 1.2 s. `offsets_db[i, k]` is that of the relation from i to k. `draw` chooses ns-3's randomness.

        With `follow`, a change of power hands users over too. `down_deg` is added to the tilts, and always does.
        """
        options: dict[str, object] = {"warmup": 0.2, "seconds": 1.2}
        options |= {"knob": self.knob} if self.knob != "tx" else {}
        options |= {"RngRun": draw} if draw != 1 else {}
        options |= {"follow": 1} if follow and (powers_dbm != BASELINE_DBM).any() else {}
        return self.simulate(powers_dbm, offsets_db, options, down_deg)

    def simulate(
        self, powers_dbm: Array, offsets_db: Array, options: dict[str, object], down_deg: Array | float = 0
    ) -> Run:
        """Runs ns-3, unless the same run is on disk. A cell's traffic is shared among its users within 20%."""
        home = self.users[:, 2].astype(int)
        weight = np.random.default_rng(0).uniform(0.8, 1.2, len(home))
        kbps = self.cell_kbps[home] * weight / np.bincount(home, weight)[home]
        powers_dbm = np.round(powers_dbm, 2)
        tilts_deg = np.column_stack([self.tilts_deg, self.tilts_deg + down_deg])
        tables = [table.tolist() for table in (np.round(kbps, 2), powers_dbm, offsets_db, tilts_deg)]
        key = json.dumps([self.name, tables, options], sort_keys=True)
        folder = WORK / "runs" / hashlib.sha1(key.encode()).hexdigest()[:12]
        if not (folder / "run.users.csv").exists():
            folder.mkdir(parents=True, exist_ok=True)
            np.savetxt(folder / "cells", self.cells, "%.2f")
            np.savetxt(folder / "users", np.column_stack([self.users, kbps]), "%.2f %.2f %d %.2f")
            np.savetxt(folder / "powers", powers_dbm, "%.2f")
            np.savetxt(folder / "offsets", offsets_db, "%d")
            np.savetxt(folder / "tilts", tilts_deg, "%.1f")
            names = ["cells", "users", "powers", "offsets"] + (["tilts"] if tilts_deg.any() else [])
            files = {name: folder / name for name in names}
            flags = files | {"out": folder / "run", "prbs": PRBS} | options
            subprocess.run([WORK / "lte_load", *(f"--{name}={value}" for name, value in flags.items())], check=True)
        cells, users = (
            np.genfromtxt(folder / f"run.{table}.csv", delimiter=",", names=True) for table in ("cells", "users")
        )
        return Run(cells, users, str(options.get("knob", "tx")), offsets_db.copy())
