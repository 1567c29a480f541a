#!/usr/bin/env python3
"""growth.py TOOL [MOST_ROWS [PLOT.svg]]: the default's error against the number of rows.

Error is the RMSE of the noise-free response at 1,000 new points, over its sd. Covered is the share
of those points within 1.96 sd.
"""

import io
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
SIZES = [500, 2000, 6000, 6500, 20_000, 100_000, 1_000_000]


def smooth(x: Array) -> Array:
    return np.asarray(np.sin(5 * x[:, 0] * x[:, 1]) + np.exp(-2 * x[:, 2]) * np.cos(4 * x[:, 0]))


def rough(x: Array) -> Array:
    return np.asarray(np.abs(x[:, 0] + x[:, 1] - 1) + np.sqrt(np.abs(x[:, 2] - 0.4)) * x[:, 0])


def scattered(rows: int, random: np.random.Generator) -> Array:
    return random.random((rows, 3))


def gridded(rows: int, _: np.random.Generator) -> Array:
    levels = np.linspace(0, 1, round(rows ** (1 / 3)))
    return np.column_stack([axis.ravel() for axis in np.meshgrid(levels, levels, levels)])


Table = tuple[Callable[[Array], Array], Callable[[int, np.random.Generator], Array], float]
TABLES: dict[str, Table] = {
    "smooth": (smooth, scattered, 0),
    "rough": (rough, scattered, 0),
    "noisy": (smooth, scattered, 0.2),
    "gridded": (rough, gridded, 0),
}


def measure(tool: str, table: Table, rows: int) -> tuple[float, float]:
    function, design, noise = table
    random = np.random.default_rng(1)
    asked = scattered(1000, random)
    x = design(rows, random)
    y = function(x) + noise * random.standard_normal(len(x))
    with tempfile.TemporaryDirectory() as folder:
        runs, points, model = (Path(folder, name) for name in ("runs.csv", "points.csv", "model"))
        np.savetxt(runs, np.column_stack([x, y]), delimiter=",", header="a,b,c,y", comments="")
        np.savetxt(points, asked, delimiter=",", header="a,b,c", comments="")
        subprocess.run([tool, "fit", runs, "-o", model], check=True, capture_output=True)
        printed = subprocess.run([tool, "predict", model, points], check=True, capture_output=True)
    found = np.genfromtxt(io.BytesIO(printed.stdout), delimiter=",", names=True)
    misses = found["mean"] - function(asked)
    error = np.sqrt(np.mean(misses**2)) / function(asked).std()
    return float(error), float(np.mean(np.abs(misses) <= 1.96 * found["sd"]))


def plot(sizes: list[int], errors: dict[str, list[float]], path: str) -> None:
    def place(rows: float, error: float) -> tuple[int, int]:
        return round(150 * np.log10(rows) - 330), round(20 - 50 * np.log10(max(error, 1e-8)))

    def label(x: int, y: int, words: str) -> str:
        return f'<text x="{x}" y="{y}">{words}</text>'

    parts = [label(0, place(1, 10.0**-k)[1], f"1e-{k}") for k in range(9)]
    parts += [label(place(10**k, 1)[0], 450, f"1e{k} rows") for k in range(3, 7)]
    for (name, values), colour in zip(errors.items(), ["blue", "red", "green", "black"]):
        points = [place(rows, error) for rows, error in zip(sizes, values)]
        line = " ".join(f"{x},{y}" for x, y in points)
        parts.append(f'<polyline points="{line}" fill="none" stroke="{colour}"/>')
        parts.append(label(*points[-1], name))
    start = '<svg xmlns="http://www.w3.org/2000/svg" width="660" height="460">'
    Path(path).write_text("\n".join([start, *parts, "</svg>"]), encoding="utf-8")


def main(tool: str, most_rows: str = "1000000", path: str = "") -> None:
    sizes = [rows for rows in SIZES if rows <= int(most_rows)]
    errors: dict[str, list[float]] = {name: [] for name in TABLES}
    print("| rows |", " | ".join(f"{name}: error, covered" for name in TABLES), "|")
    print("|---" * (len(TABLES) + 1) + "|")
    for rows in sizes:
        print(f"| {rows:,} |", end="")
        for name, table in TABLES.items():
            error, covered = measure(tool, table, rows)
            errors[name].append(error)
            print(f" {error:.2g}, {covered:.0%} |", end="", flush=True)
        print()
    if path:
        plot(sizes, errors, path)


if __name__ == "__main__":
    if not 2 <= len(sys.argv) <= 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
