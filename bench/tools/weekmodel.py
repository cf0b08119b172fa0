"""The model over many periods, with a link curve and handover offsets. Needs SciPy."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.sparse import csr_array

import loadmodel
from loadmodel import NEPER_PER_DB, Array

KNEE = 0.95


@dataclass(frozen=True)
class Curve:
    link_efficiency: float = 1.0
    top_bits_per_hz: float = np.inf
    reference_signal_share: float = 0.0


def flows(load: Array) -> tuple[Array, Array]:
    """The mean number of active flows at a load, and its slope. A straight line takes over at the knee."""
    below = np.minimum(load, KNEE)
    slope = 1 / (1 - below) ** 2
    return below / (1 - below) + (load - below) * slope, slope


class Week:
    """Arrays are cells by periods, or samples by periods. Changes are in dB from the case's present settings."""

    def __init__(self, folder: str | Path, curve: Curve, periods: str | Path | None = None) -> None:
        self.net = net = loadmodel.read(folder)
        self.curve = curve
        cells = list(loadmodel.rows(Path(folder) / "cells.csv"))
        self.khz = np.array([float(cell["prbs"]) * float(cell["prb_bandwidth_khz"]) for cell in cells])
        count = len(net.serving)
        self.sample = np.r_[np.arange(count), net.link_sample]
        self.cell = np.r_[net.serving, net.link_cell]
        self.snr = np.r_[net.own_gain, net.link_gain] * np.exp(net.power)[self.cell]
        demand = net.weight * self.khz[net.serving] / np.log(2)
        own_traffic = np.bincount(net.serving, demand, net.size)
        self.times, self.traffic = self._traffic(Path(periods or Path(folder) / "periods.csv"), own_traffic)
        self.demand = (demand / own_traffic[net.serving])[:, None] * self.traffic[net.serving]
        self.attach(np.arange(count))

    def _traffic(self, path: Path, own_traffic: Array) -> tuple[list[str], Array]:
        if not (path.exists() or path.with_name(path.name + ".gz").exists()):
            return ["now"], own_traffic[:, None]
        table = {(row["cell"], row["time"]): float(row["traffic_kbps"]) for row in loadmodel.rows(path)}
        times = sorted({time for _, time in table})
        return times, np.array([[table[name, time] for time in times] for name in self.net.names])

    def attach(self, link: Array) -> None:
        """Serves each sample over the given link; its other links interfere."""
        count, size = len(link), self.net.size
        other = np.ones(len(self.cell), bool)
        other[link] = False
        self.serving, self.own = self.cell[link], self.snr[link]
        self.heard = csr_array((self.snr[other], (self.sample[other], self.cell[other])), (count, size))
        self.total = csr_array((np.ones(count), (self.serving, np.arange(count))), (size, count))

    def hand_over(self, bias_db: Array) -> None:
        """Sends each sample to the cell with the highest level plus bias. It takes its demand along."""
        order = np.lexsort((-np.log(self.snr) - bias_db[self.cell] * NEPER_PER_DB, self.sample))
        self.attach(order[np.r_[True, np.diff(self.sample[order]) > 0]])

    def sweep(self, change_db: Array, load: Array) -> tuple[Array, Array, Array]:
        """Per sample and period: its share of blocks, that share's fall with log SINR, and interference plus noise."""
        factor, idle = np.exp(change_db * NEPER_PER_DB), self.curve.reference_signal_share
        noise = 1 + self.heard @ (factor[:, None] * (idle + (1 - idle) * load))
        sinr = (self.own * factor[self.serving])[:, None] / noise
        nats = np.log1p(sinr)
        bits = self.curve.link_efficiency * nats / np.log(2)
        share = self.demand / (self.khz[self.serving, None] * np.minimum(bits, self.curve.top_bits_per_hz))
        return share, np.where(bits < self.curve.top_bits_per_hz, share * sinr / ((1 + sinr) * nats), 0), noise

    def loads(self, change_db: Array, start: Array | None = None, tolerance: float = 1e-10) -> Array:
        load = np.zeros(self.traffic.shape) if start is None else start
        for _ in range(20_000):
            new = self.total @ self.sweep(change_db, load)[0]
            if new.max() > 1e6:
                break
            if np.abs(new - load).max() < tolerance:
                return new
            load = new
        raise ArithmeticError("a period has no finite load")

    def gradient(self, change_db: Array, load: Array, slope: Array, tolerance: float = 1e-10) -> Array:
        """Of a cost of the loads, per dB of each power, from its slope in each load. One adjoint fixed point."""
        factor, idle = np.exp(change_db * NEPER_PER_DB)[:, None], self.curve.reference_signal_share
        _, fall, noise = self.sweep(change_db, load)
        pressure, price = fall / noise, slope
        while True:
            harm = factor * (self.heard.T @ (price[self.serving] * pressure))
            price, last = slope + (1 - idle) * harm, price
            if np.abs(price - last).max() <= tolerance * np.abs(price).max():
                return NEPER_PER_DB * (harm * (idle + (1 - idle) * load) - price * (self.total @ fall)).sum(1)

    def limits(self, max_cut_db: float) -> tuple[Array, Array]:
        """The lowest and highest change of each cell."""
        net = self.net
        low = np.maximum((net.floor - net.power) / NEPER_PER_DB, -max_cut_db)
        return low * net.active, (net.ceiling - net.power) / NEPER_PER_DB * net.active
