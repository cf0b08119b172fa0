#!/usr/bin/env python3
"""Writes a case that holds copies of an imported one, side by side on the map and out of each other's hearing.

    copies.py CASE OUT COUNT
"""
import csv
import sys
from pathlib import Path

NAMES = {"sample", "cell", "neighbour", "site", "antenna", "radio"}
DEGREES_APART = 0.1


def copied(column: str, value: str, copy: int) -> str:
    if value and column in NAMES:
        return f"K{copy:03}_{value}"
    return f"{float(value) + DEGREES_APART * copy:.6f}" if value and column == "lon" else value


def write(case: Path, out: Path, count: int) -> None:
    out.mkdir(parents=True)
    for file in case.glob("*.csv"):
        with open(file, newline="", encoding="utf-8-sig") as text:
            head, *rows = csv.reader(text)
        with open(out / file.name, "w", newline="", encoding="utf-8") as text:
            writer = csv.writer(text)
            writer.writerow(head)
            for copy in range(count):
                writer.writerows([copied(column, value, copy) for column, value in zip(head, row)] for row in rows)


if __name__ == "__main__":
    write(Path(sys.argv[1]), Path(sys.argv[2]), int(sys.argv[3]))
