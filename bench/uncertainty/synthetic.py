"""Draws true parameters from the prior, and counts how often the 95% intervals hold them."""

from __future__ import annotations

import numpy as np

from .tool import Array, answer, output, points, write

NOISE = 0.02
SETTINGS = np.linspace(0.1, 0.9, 6)
TIMES = np.linspace(0.05, 1, 24)


def simulator(x: Array, a: Array, b: Array) -> Array:
    return np.asarray(np.exp(-2 * b * x) * np.sin((2 + 4 * a) * x) + b * np.sqrt(x + 0.2))


def exact_widths(places: Array, measured: Array) -> Array:
    """Of the 95% intervals that the simulator itself gives, on a grid."""
    grid = (np.arange(400) + 0.5) / 400
    misses = simulator(places, grid[:, None, None], grid[None, :, None]) - measured
    squares = (misses**2).sum(axis=2) / NOISE**2
    density = np.exp(-(squares - squares.min()) / 2)
    shares = [np.cumsum(density.sum(axis=axis)) / density.sum() for axis in (1, 0)]
    return np.array([np.diff(np.interp([0.025, 0.975], share, grid))[0] for share in shares])


def fit(is_curve: bool, runs: int, seed: int) -> list[str]:
    """Writes model.json, and gives the names of its responses."""
    if is_curve:
        x = points("design", "a=0:1", "b=0:1", "-n", runs, "--seed", seed)
        names = [f"y{k}" for k in range(len(TIMES))]
        write("runs.csv", ["a", "b", *names], x, simulator(TIMES, x[:, :1], x[:, 1:]))
    else:
        x = points("design", "x=0:1", "a=0:1", "b=0:1", "-n", runs, "--seed", seed)
        names = ["y"]
        write("runs.csv", ["x", "a", "b", "y"], x, simulator(*x.T))
    output("fit", "runs.csv", "--responses", ",".join(names), "-o", "model.json")
    return names


def trial(names: list[str], discrepancy: str, seed: int) -> tuple[Array, Array]:
    """Whether each interval holds the truth, and its width over the exact one."""
    random = np.random.default_rng(seed)
    truth = random.random(2)
    places = TIMES if len(names) > 1 else SETTINGS
    measured = simulator(places, *truth) + NOISE * random.standard_normal(len(places))
    sds = np.full(len(places), NOISE)
    if len(names) > 1:
        write("field.csv", names + [f"{name}_sd" for name in names], measured[None], sds[None])
    else:
        write("field.csv", ["x", "y", "y_sd"], places, measured, sds)
    flags = ["--distributions", "uniform(0,1)", "--discrepancy", discrepancy, "--draws", 500]
    found = answer("calibrate", "model.json", "field.csv", *flags)["parameters"]
    lower, upper = (np.array([found[name][end] for name in "ab"]) for end in ("lower", "upper"))
    held = np.where((lower <= truth) & (truth <= upper), 1.0, 0.0)
    return held, (upper - lower) / exact_widths(places, measured)


def measure(truths: int, discrepancy: str) -> None:
    print("| response | runs | intervals | hold the truth | median width over the exact |")
    print("|---|---|---|---|---|")
    for is_curve, runs in [(False, 15), (False, 60), (True, 7), (True, 30)]:
        trials = []
        for seed in range(truths):
            if seed % 4 == 0:
                names = fit(is_curve, runs, seed)
            trials.append(trial(names, discrepancy, seed))
        held, widths = np.array(trials).transpose(1, 0, 2)
        kind = "curve" if is_curve else "scalar"
        figures = f"{held.size} | {held.mean():.0%} | {np.median(widths):.2f}"
        print(f"| {kind} | {runs} | {figures} |", flush=True)
