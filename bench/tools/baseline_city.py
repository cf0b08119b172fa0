#!/usr/bin/env python3
"""A plain planner of the city, from its exports: the baseline for gain and speed with every lever. Needs JAX.

baseline_city.py SEED        prints the seconds of a warm search, and what its plan does in the following week
"""

import csv
import json
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np
from scipy.cluster.vq import kmeans2
from scipy.optimize import minimize

from city import BEAM_DEG, EARFCN, IDLE_SHARE, PRBS, City
from loadmodel import Array
from town import NOISE_MW, flows

Values = dict[str, Any]

LAYER = np.arange(3)[None, :, None]
LIMITS = {"cut": (0, 6), "offset": (-3, 3), "tilt": (-3, 3), "threshold": (-10, 10)}
PRICE = {"cut": 0.02, "offset": 0.02, "tilt": 0.04, "threshold": 0.01}


def pattern(elevation: Array, tilt: Array, beam: Array) -> Array:
    return 10 * jnp.log10(10 ** (-1.2 * ((elevation - tilt) / beam) ** 2) + 0.02)


def rows_of(file: Path) -> list[list[str]]:
    with open(file, newline="") as text:
        return list(csv.reader(text))[1:]


class Model:
    """Arrays are reports by carriers by sectors heard. Of the city it takes only what its site list holds."""

    def __init__(self, city: City, folder: Path, every: int = 5) -> None:
        self.rng = np.random.default_rng(0)
        city.export(folder)
        self.city, self.present = city, city.present
        self.load, self.traffic = np.zeros((2, 3, 57, 168))
        for n, row in enumerate(rows_of(folder / "files/kpi.csv")):
            place = *city.cells[row[2]], n // len(city.cells)
            self.load[place], self.traffic[place] = float(row[3]) / 100, float(row[4]) * 8e6 / 3600
        self.load, self.traffic = (
            np.where(self.load > 0.99, 1.1, self.load),
            self.traffic * np.where(self.load > 0.99, 1.1, 1),
        )
        self.read_reports(rows_of(folder / "files/reports.csv")[::every])
        self.locate()
        self.impute()

    def read_reports(self, rows: list[list[str]]) -> None:
        self.carrier, self.sector = np.zeros(len(rows), int), np.zeros((len(rows), 7), int)
        self.heard, self.metres = (
            np.full((len(rows), 7), -200.0),
            np.array([max(float(r[3]), 0.4) * 78.12 for r in rows]),
        )
        self.others: list[tuple[int, int, float]] = []
        for r, row in enumerate(rows):
            self.carrier[r], self.sector[r], self.heard[r, 0] = *self.city.cells[row[1]], row[2]
            named = [(EARFCN.index(int(row[n])), int(row[n + 1]), float(row[n + 2])) for n in range(4, 25, 3) if row[n]]
            for k, (_, sector, level) in enumerate((n for n in named if n[0] == self.carrier[r]), 1):
                self.sector[r, k], self.heard[r, k] = sector, level
            self.others += [
                (r, c, level) for c, sector, level in named if c != self.carrier[r] and sector == self.sector[r, 0]
            ]

    def locate(self) -> None:
        """On the ring that the timing advance gives, where the textbook's levels differ least from the report's."""
        city, c = self.city, self.carrier[:, None, None]
        site, sector = city.site[self.sector][:, None], self.sector[:, None]
        ray = site[..., :1] + (self.metres[:, None] * np.exp(2j * np.pi * np.arange(60) / 60))[..., None] - site
        metres = np.maximum(np.abs(ray), 25)
        elevation = np.degrees(np.arctan2(city.height[sector] - 1.5, metres))
        off = (np.degrees(np.arctan2(ray.real, ray.imag)) - city.azimuth[sector] + 180) % 360 - 180
        textbook = (
            -37.6 * np.log10(metres)
            - np.minimum(12 * (off / 65) ** 2, 25)
            + np.array(pattern(elevation, self.present.tilt_deg[c, sector], BEAM_DEG[c]))
        )
        miss, known = self.heard[:, None] - textbook, self.heard[:, None] > -200
        mean = (miss * known).sum(2, keepdims=True) / known.sum(2, keepdims=True)
        misfit = (known * ((miss - mean) ** 2 / 98 + (site == site[..., :1]) * (miss - miss[..., :1]) ** 2 / 32)).sum(2)
        chance = np.exp(misfit.min(1, keepdims=True) - misfit)
        self.elevation = ((chance / chance.sum(1, keepdims=True))[..., None] * elevation).sum(1)[:, None]

    def impute(self) -> None:
        """Other carriers are heard like the report's own, with noise drawn until the user would be where it is."""
        sector, everyone = self.sector[:, None], np.arange(len(self.carrier))
        self.beam = np.array(pattern(self.elevation, self.present.tilt_deg[LAYER, sector], BEAM_DEG[LAYER]))
        level = (self.heard - self.beam[everyone, self.carrier])[:, None] + self.beam
        r, c, measured = map(np.array, zip(*self.others))
        step = np.linalg.lstsq(np.eye(3)[c] - np.eye(3)[self.carrier[r]], measured - level[r, c, 0], rcond=None)[0]
        level = np.where(self.city.exists[LAYER, sector], level + (step - step[self.carrier, None])[..., None], -200)
        self.level, self.fading, open_ = level.copy(), np.zeros((len(level), 3)), np.ones(len(level), bool)
        for _ in range(60):
            noise = self.rng.normal(0, 3.5, level.shape[:2]) * (np.arange(3) != self.carrier[:, None])
            self.level[open_], self.fading[open_] = (
                (level + noise[..., None])[open_],
                self.rng.normal(0, 2, level.shape[:2])[open_],
            )
            passes = (
                self.level.max(2) + self.fading
                >= self.present.threshold_dbm[np.arange(3), np.take_along_axis(self.sector, self.level.argmax(2), 1)]
            )
            open_ = 2 - passes[:, ::-1].argmax(1) != self.carrier
        self.cell = LAYER * 57 + sector
        self.own = self.carrier * 57 + self.sector[:, 0]

    def shares(self, v: Values, awake: Array, blur: float) -> tuple[Any, Any]:
        def at(values: Array) -> Array:
            return values.reshape(-1)[self.cell]

        level = (
            self.level
            - at(v["cut"])
            + pattern(self.elevation, at(self.present.tilt_deg + v["tilt"]), BEAM_DEG[LAYER])
            - self.beam
        )
        level = jnp.where(at(awake), level, -200)
        within = jax.nn.softmax((level + at(v["offset"])) / blur, 2)
        passing = within * jax.nn.sigmoid(
            (level + self.fading[..., None] - at(self.present.threshold_dbm + v["threshold"])) / blur
        )
        top, middle = passing[:, 2].sum(1), passing[:, 1].sum(1)
        share = jnp.stack(
            [within[:, 0] * ((1 - top) * (1 - middle))[:, None], passing[:, 1] * (1 - top)[:, None], passing[:, 2]], 1
        )
        return level, share

    def loads(
        self, v: Values, demand: Array, load: Array, awake: Array, blur: float = 1.0, sweeps: int = 4
    ) -> tuple[Array, Array]:
        level, share = self.shares(v, awake, blur)
        heard = 12 * 10 ** (level / 10) / NOISE_MW
        for _ in range(sweeps):
            radiated = heard[..., None] * (IDLE_SHARE + (1 - IDLE_SHARE) * jnp.minimum(load, 1))[self.cell]
            sinr = heard[..., None] / (1 + jnp.maximum(radiated.sum(2, keepdims=True) - radiated, 0))
            used = (
                share[..., None]
                * demand[:, None, None]
                / (PRBS[LAYER, None] * 180 * jnp.clip(0.75 * jnp.log2(1 + sinr), 0.1, 5.5))
            )
            load = jax.ops.segment_sum(used.reshape(self.cell.size, -1), self.cell.ravel(), 171)
        full = 10 * jnp.log10(1e-9 + heard / (1 + jnp.maximum(heard.sum(2, keepdims=True) - heard, 0)))
        shortfall = (share * (jax.nn.softplus(-3 - full) + jax.nn.softplus(-115 - level))).sum((1, 2))
        return load, shortfall @ demand.mean(1) / demand.mean(1).sum()

    def calibrate(self, load: Array, traffic: Array) -> Array:
        """Each cell's reports share its traffic, times a factor for each hour that gives the measured load."""
        demand = (traffic / np.maximum(np.bincount(self.own, minlength=171), 1)[:, None])[self.own]
        once = jax.jit(lambda demand: self.loads(NOTHING, demand, load, self.city.exists, sweeps=1)[0])
        for _ in range(6):
            demand = demand * np.clip((load + 1e-3) / (np.array(once(demand)) + 1e-3), 0.7, 1.4)[self.own]
        return demand


NOTHING = {key: np.zeros((3, 57)) for key in LIMITS}


def flow_count(load: Array) -> Array:
    below = jnp.minimum(load, 0.95)
    return below / (1 - below) + (load - below) / (1 - below) ** 2


class Planner:
    """Twelve groups of like hours; L-BFGS-B; tilts are rounded first, and the rest is searched again."""

    def __init__(self, model: Model) -> None:
        load, traffic = model.load.reshape(171, 168), model.traffic.reshape(171, 168)
        label = kmeans2((load**2).T, 12, minit="++", seed=1)[1]
        mean = (label == np.arange(12)[:, None]) / np.maximum(np.bincount(label, minlength=12), 1)[:, None]
        self.model, self.load, hours = model, load @ mean.T, np.bincount(label, minlength=12)
        demand = model.calibrate(self.load, traffic @ mean.T)
        edge, scale = (
            model.loads(NOTHING, demand, self.load, model.city.exists, sweeps=1)[1],
            flows(self.load).sum(0) @ hours,
        )

        def cost(v: Values, start: Array) -> tuple[Any, Any]:
            load, shortfall = model.loads(v, demand, start, model.city.exists)
            return jnp.log(flow_count(load).sum(0) @ hours / scale) + 300 * jax.nn.relu(
                shortfall - edge - 0.005
            ) ** 2, load

        self.cost = jax.jit(jax.value_and_grad(cost, has_aux=True))

    def search(self, v: Values, keys: list[str], evaluations: int) -> Values:
        """Each move is split into its rise and its fall, so that the price on change is smooth."""
        state, unit = {"load": self.load}, np.repeat([0.02 / PRICE[key] for key in keys], 171)

        def unpack(x: Array) -> Values:
            return v | dict(zip(keys, (unit * (x[: len(unit)] - x[len(unit) :])).reshape(-1, 3, 57)))

        def value(x: Array) -> tuple[float, Array]:
            (cost, state["load"]), slope = self.cost(unpack(x), state["load"])
            slope = 57 * unit * np.concatenate([np.ravel(slope[key]) for key in keys])
            return 57 * float(cost) + 0.01 * x.sum(), np.r_[slope, -slope] + 0.01

        low, high = (np.repeat([LIMITS[key][side] for key in keys], 171) / unit for side in (0, 1))
        floor = np.concatenate(
            [np.where(key == "threshold", -113 - self.model.present.threshold_dbm, -np.inf).ravel() for key in keys]
        )
        low, x = np.maximum(low, np.minimum(floor, 0) / unit), np.concatenate([v[key].ravel() for key in keys]) / unit
        found = minimize(
            value,
            np.r_[x.clip(0), (-x).clip(0)],
            jac=True,
            method="L-BFGS-B",
            bounds=[(0, most) for most in np.r_[high, -low]],
            options={"maxfun": evaluations},
        )
        return unpack(found.x)

    def plan(self, keys: list[str]) -> Values:
        v = self.search(NOTHING, keys, 30)
        if "tilt" in keys:
            v["tilt"] = np.round(v["tilt"])
            v = self.search(v, rest, 12) if (rest := [key for key in keys if key != "tilt"]) else v
        v["threshold"][0] = 0
        return v | {key: np.round(v[key]) for key in ("offset", "threshold")}


def main(seed: int) -> None:
    city = City(seed)
    with tempfile.TemporaryDirectory() as folder:
        planner = Planner(Model(city, Path(folder)))
    planner.plan(list(LIMITS))  # compiles
    start = time.perf_counter()
    v = planner.plan(list(LIMITS))
    seconds, now = time.perf_counter() - start, city.present
    plan = replace(
        now,
        cut_db=v["cut"],
        offset_db=v["offset"],
        tilt_deg=now.tilt_deg + v["tilt"],
        threshold_dbm=now.threshold_dbm + v["threshold"],
    )
    print(json.dumps(city.judge(plan) | {"seconds": seconds}))


if __name__ == "__main__":
    main(int(sys.argv[1]))
