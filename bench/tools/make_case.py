#!/usr/bin/env python3
"""Writes a synthetic case: the stadium, or a hexagonal macro network with hotspots."""

import argparse
from pathlib import Path

import numpy as np

from loadmodel import Array

# Fitted, so that the starting peak is near the published one.
STAND_DEPTH_M = 48.3

# Sites, (blocks, kHz a block, dBm), and for each sample its cells, their gains in dB and its demand.
Generated = tuple[Array, tuple[int, int, int], Array, Array, Array]


def ring(metres: float | Array, share: Array) -> tuple[Array, Array]:
    """Points and tangents at a share of the way round a curve that far outside the 100 x 66.4 m pitch."""
    offset = np.broadcast_to(metres, share.shape)
    arc = np.pi / 2 * offset
    left = share * (2 * (100 + 66.4) + 4 * arc)
    point, tangent = np.zeros((2, len(share)), complex)
    for quarter, (side, corner) in enumerate(
        [(100, -50 - 33.2j), (66.4, 50 - 33.2j), (100, 50 + 33.2j), (66.4, -50 + 33.2j)]
    ):
        along = 1j**quarter
        here = (left >= 0) & (left < side + arc)
        turn = np.exp(1j * np.maximum(left - side, 0) / np.maximum(offset, 1e-9))
        point[here] = (corner + along * np.minimum(left, side) - 1j * along * turn * offset)[here]
        tangent[here] = (along * turn)[here]
        left = left - side - arc
    return point, tangent


def perimeter(offset: float | Array) -> Array:
    return np.asarray(2 * (100 + 66.4) + 2 * np.pi * offset)


def place(col: Array, row: Array) -> Array:
    return 500 * (col + row % 2 / 2) + 1j * 433 * row


def stadium(rng: np.random.Generator, args: argparse.Namespace) -> Generated:
    counts = {offset: round(float(perimeter(offset)) / 10) for offset in (7.5, 22.5, 37.5)}
    site, tangent = np.hstack([ring(offset, (np.arange(n) + 0.5) / n) for offset, n in counts.items()])
    offset = rng.uniform(0, args.depth, 200_000)
    offset = offset[rng.random(len(offset)) < perimeter(offset) / perimeter(args.depth)][:43_800]
    seat = ring(offset, rng.random(len(offset)))[0]
    local = (seat[:, None] - site) / tangent
    drop = 33 - (offset * np.tan(np.radians(30)) + 1)[:, None]
    theta = np.degrees(np.arctan2(local.real, np.hypot(local.imag, drop)))
    phi = np.degrees(np.arctan2(local.imag, drop))
    pattern = 17 - np.minimum(12 * (theta / 15) ** 2 + 12 * (phi / 20) ** 2, 30)
    gain = pattern - (22 * np.log10(np.hypot(np.abs(local), drop)) + 28 + 20 * np.log10(2.6))
    order = np.argsort(-gain, axis=1)
    return site, (900, 200, 30), order, np.take_along_axis(gain, order, 1), np.full(len(seat), 384.0)


def macro(rng: np.random.Generator, args: argparse.Namespace) -> Generated:
    """Three sectors a site, 500 m apart; each sample reports its nine strongest cells."""
    n, per_cell = args.side, args.samples_per_cell
    site = np.repeat(place(*np.divmod(np.arange(n * n), n)), 3)
    spots = rng.uniform(0, 500 * (n - 1), max(1, n * n // 12)) + 1j * rng.uniform(0, 433 * (n - 1), max(1, n * n // 12))
    count = 3 * n * n * per_cell
    user = rng.uniform(-250, 500 * n, count) + 1j * rng.uniform(-216, 433 * n - 216, count)
    crowd = count // 8
    user[:crowd] = rng.choice(spots, crowd) + 170 * (rng.normal(size=crowd) + 1j * rng.normal(size=crowd))
    near = np.arange(-2, 3)
    cells, gains = [], []
    for chunk in np.array_split(user, count // 50_000 + 1):
        col = np.clip(np.rint(chunk.real / 500), 0, n - 1).astype(int)[:, None] + np.repeat(near, 5)
        row = np.clip(np.rint(chunk.imag / 433), 0, n - 1).astype(int)[:, None] + np.tile(near, 5)
        exists = np.repeat((col >= 0) & (col < n) & (row >= 0) & (row < n), 3, 1)
        cell = np.where(exists, np.repeat(3 * (col * n + row), 3, 1) + np.tile(np.arange(3), 25), 0)
        ray = chunk[:, None] - site[cell]
        off = np.degrees(np.angle(ray / np.exp(2j * np.pi / 3 * (cell % 3))))
        loss = 128.1 + 37.6 * np.log10(np.maximum(np.abs(ray), 35) / 1000) + 20
        shadow = np.repeat(rng.normal(0, 6, col.shape), 3, 1)
        gain = np.where(exists, 15 - np.minimum(12 * (off / 65) ** 2, 25) - loss + shadow, -np.inf)
        top = np.argsort(-gain, axis=1)[:, :9]
        cells.append(np.take_along_axis(cell, top, 1))
        gains.append(np.take_along_axis(gain, top, 1))
    return site, (100, 180, 46), np.vstack(cells), np.vstack(gains), np.full(count, args.cell_mbps * 1000 / per_cell)


def write(
    args: argparse.Namespace, site: Array, radio: tuple[int, int, int], cell: Array, gain: Array, demand: Array
) -> None:
    prbs, khz, dbm = radio
    args.out.mkdir(parents=True, exist_ok=True)
    floor = "" if args.floor_db is None else f"{dbm - args.floor_db:g}"
    with open(args.out / "cells.csv", "w") as out:
        out.write("cell,carrier,prbs,prb_bandwidth_khz,power_dbm,min_power_dbm,max_power_dbm,step_db,x_m,y_m\n")
        for i, at in enumerate(site):
            out.write(f"C{i},1,{prbs},{khz},{dbm},{floor},{dbm},{args.step_db},{at.real:.1f},{at.imag:.1f}\n")
    with open(args.out / "samples.csv", "w") as out:
        out.write("sample,cell,gain_db,serving,demand_kbps\n")
        for j, (cells, gains) in enumerate(zip(cell, gain)):
            out.write(f"{j},C{cells[0]},{gains[0]:.2f},1,{demand[j]:g}\n")
            out.writelines(f"{j},C{k},{g:.2f},0,\n" for k, g in zip(cells[1:].tolist(), gains[1:].tolist()))


def write_periods(args: argparse.Namespace, site: Array, cell: Array, demand: Array) -> None:
    """Hourly traffic from a Monday. Each site mixes an office's day with a home's, and peaks near its demand."""
    rng, hour = np.random.default_rng([args.seed, 1]), np.arange(24 * args.days)

    def bump(at: float, width: float) -> Array:
        return np.exp(-(((hour % 24 - at) / width) ** 2))

    office = 0.15 + 0.85 * bump(12, 4) * np.where(hour // 24 % 7 < 5, 1, 0.3)
    home = 0.15 + 0.35 * bump(14, 5) + 0.8 * bump(21, 2.5)
    mix = rng.beta(0.7, 0.7, len(site))[np.unique(site, return_inverse=True)[1], None]
    shape = mix * office + (1 - mix) * home
    noise = rng.lognormal(0, 0.1, shape.T.shape).T
    traffic = np.bincount(cell[:, 0], demand, len(site))[:, None] * shape / shape.max(1, keepdims=True) * noise
    with open(args.out / "periods.csv", "w") as out:
        out.write("time,cell,traffic_kbps\n")
        for time, column in zip(np.datetime64("2026-01-05T00:00") + 60 * hour, traffic.T):
            out.writelines(f"{time}:00Z,C{i},{kbps:.1f}\n" for i, kbps in enumerate(column))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=["stadium", "macro"])
    parser.add_argument("out", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--depth", type=float, default=STAND_DEPTH_M, help="stadium: depth of the stands in metres")
    parser.add_argument(
        "--side", type=int, default=4, help="macro: sites a side; 58 gives 10,092 cells, 183 gives 100,467"
    )
    parser.add_argument("--samples-per-cell", type=int, default=100)
    parser.add_argument("--cell-mbps", type=float, default=10, help="macro: mean demand of a cell")
    parser.add_argument("--floor-db", type=float, help="deepest allowed cut")
    parser.add_argument("--step-db", default="")
    parser.add_argument("--days", type=int, help="also writes this many days of hourly traffic as periods.csv")
    arguments = parser.parse_args()
    generate = {"stadium": stadium, "macro": macro}[arguments.kind]
    site, radio, cell, gain, demand = generate(np.random.default_rng(arguments.seed), arguments)
    write(arguments, site, radio, cell, gain, demand)
    if arguments.days:
        write_periods(arguments, site, cell, demand)
