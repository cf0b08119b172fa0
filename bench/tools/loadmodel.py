"""The load-coupling model in NumPy, independent of the product. Reads clean long-form cases only."""

import csv
import gzip
from array import array
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

NEPER_PER_DB = np.log(10) / 10
NOISE_FIGURE_DB = 9.0


def rows(path: str | Path) -> Iterator[dict[str, str]]:
    path = Path(path)
    packed = path.with_name(path.name + ".gz")
    with open(path, newline="", encoding="utf-8-sig") if path.exists() else gzip.open(packed, "rt", newline="") as text:
        yield from csv.DictReader(text)


@dataclass
class Network:
    """Powers are logs of total mW. Gains are scaled so that power times gain is SNR per resource block."""

    names: list[str]
    power: Array
    floor: Array
    ceiling: Array
    step_db: Array
    serving: Array  # per sample: its cell
    own_gain: Array
    weight: Array  # per sample: demand * ln 2 / (K * B)
    link_sample: Array  # per interfering link
    link_cell: Array
    link_gain: Array

    @property
    def size(self) -> int:
        return len(self.names)

    @property
    def active(self) -> Array:
        return np.bincount(self.serving, self.weight, self.size) > 0

    def terms(self, power: Array, radiated: Array) -> tuple[Array, Array, Array]:
        """Per sample: share of its cell's blocks, SINR, and interference plus noise."""
        heard = 1 + np.bincount(self.link_sample, self.link_gain * radiated[self.link_cell], len(self.serving))
        sinr = np.exp(power)[self.serving] * self.own_gain / heard
        return self.weight / np.log1p(sinr), sinr, heard

    def loads(self, power: Array) -> Array:
        """The fixed point of the load map, if it has one."""
        load: Array = np.zeros(self.size)
        for _ in range(100_000):
            new = np.bincount(self.serving, self.terms(power, load * np.exp(power))[0], self.size)
            if new.max() > 1e6:
                raise ArithmeticError("the demand has no finite load")
            if np.abs(new - load).max() < 1e-13 * new.max():
                return new
            load = new
        raise RuntimeError("the load iteration did not settle")

    def components(self) -> Array:
        """Per cell, a label shared by the loaded cells that interference joins."""
        label = np.arange(self.size)
        keep = self.active[self.link_cell]
        pairs = np.unique(self.serving[self.link_sample[keep]] * self.size + self.link_cell[keep])
        a, b = np.divmod(pairs, self.size)
        while (label[a] != label[b]).any():
            low = np.minimum(label[a], label[b])
            np.minimum.at(label, a, low)
            np.minimum.at(label, b, low)
        return label

    def lower_bound(self, power: Array, load: Array, slack_db: float = 1e-3) -> float:
        """A peak that no plan within the limits beats: the certificate of docs/solver.md."""
        slack, label, bound = slack_db * NEPER_PER_DB, self.components(), 0.0
        for part in np.unique(label[self.active]):
            inside = (label == part) & self.active
            at_ceiling = load[inside & (power >= self.ceiling - slack)]
            above_floor = load[inside & (power > self.floor + slack)]
            bound = max(bound, min(at_ceiling.max(initial=0), above_floor.min(initial=np.inf)))
        return bound


def read(folder: str | Path) -> Network:
    cells = list(rows(Path(folder) / "cells.csv"))
    index = {cell["cell"]: i for i, cell in enumerate(cells)}

    def column(name: str, default: float = np.nan) -> Array:
        return np.array([float(cell.get(name) or default) for cell in cells])

    prbs, khz, power_dbm, max_dbm = map(column, ("prbs", "prb_bandwidth_khz", "power_dbm", "max_power_dbm"))
    carrier = np.unique([cell.get("carrier", "") for cell in cells], return_inverse=True)[1]
    noise_dbm = -174 + 10 * np.log10(khz * 1e3) + NOISE_FIGURE_DB
    rsrp_to_gain = 10 * np.log10(12 * prbs) - power_dbm

    ids: dict[str, int] = {}
    links = array("d")
    for row in rows(Path(folder) / "samples.csv"):
        heard = index[row["cell"]]
        level_db = float(row["gain_db"]) if "gain_db" in row else float(row["rsrp_dbm"]) + rsrp_to_gain[heard]
        kbps = float(row["demand_kbps"]) if row["serving"] == "1" else -1
        links.extend((ids.setdefault(row["sample"], len(ids)), heard, level_db, kbps))
    table = np.frombuffer(links).reshape(-1, 4)
    sample, cell, gain_db, demand = table[:, 0].astype(int), table[:, 1].astype(int), table[:, 2], table[:, 3]

    own = np.flatnonzero(demand >= 0)
    own = own[np.argsort(sample[own])]
    serving = cell[own]
    gain = 10 ** ((gain_db - noise_dbm[serving[sample]]) / 10) / prbs[cell]
    other = (demand < 0) & (carrier[cell] == carrier[serving[sample]])
    return Network(
        list(index),
        power_dbm * NEPER_PER_DB,
        column("min_power_dbm", -np.inf) * NEPER_PER_DB,
        np.where(np.isnan(max_dbm), power_dbm, max_dbm) * NEPER_PER_DB,
        column("step_db", 0),
        serving,
        gain[own],
        demand[own] * np.log(2) / (prbs * khz)[serving],
        sample[other],
        cell[other],
        gain[other],
    )
