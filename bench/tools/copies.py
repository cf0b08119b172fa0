#!/usr/bin/env python3
"""Writes copies of an imported case, or of a town's exports, side by side and out of each other's hearing.

copies.py CASE OUT COUNT
"""

import csv
import sys
from pathlib import Path

NAMES = {"sample", "cell", "neighbour", "site", "antenna", "radio", "serving_cell", "cell name", "enodeb name"}
DEGREES_APART = 0.1


def copied(column: str, value: str, copy: int) -> str:
    if value and column.lower() in NAMES:
        return f"K{copy:03}_{value}"
    return f"{float(value) + DEGREES_APART * copy:.6f}" if value and column in ("lon", "Longitude") else value


def write(case: Path, out: Path, count: int) -> None:
    for file in case.rglob("*.csv"):
        target = out / file.relative_to(case)
        target.parent.mkdir(parents=True, exist_ok=True)
        with open(file, newline="", encoding="utf-8-sig") as text:
            head, *rows = csv.reader(text)
        with open(target, "w", newline="", encoding="utf-8") as text:
            writer = csv.writer(text)
            writer.writerow(head)
            for copy in range(count):
                writer.writerows([copied(column, value, copy) for column, value in zip(head, row)] for row in rows)


if __name__ == "__main__":
    write(Path(sys.argv[1]), Path(sys.argv[2]), int(sys.argv[3]))
