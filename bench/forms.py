"""Measures limits, regimes and trials on problems that no constant was chosen on: see forms.md."""

from __future__ import annotations

import time
import warnings
from collections.abc import Callable
from importlib import import_module
from typing import Any

import lassokrig
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Simulator = Callable[..., Any]
SEEDS = range(5)
SMOOTH: dict[str, Any] = {"limits": "none", "regimes": "no"}

# A simulator, the ranges of its inputs, and the number of runs.
PROBLEMS: dict[str, tuple[Simulator, list[tuple[float, float]], int]] = {
    "gasket leak (floor)": (
        lambda p, bolt, t, mu: np.maximum(p * (1 + 0.3 * t) - 1.4 * bolt**0.8, 0) ** 2 / mu,
        [(0.5, 3), (0.6, 1.6), (0, 1), (1, 3)],
        80,
    ),
    "solubility (ceiling)": (
        lambda t, salt, ph, dose: np.minimum(1, np.exp(1.2 * t - salt + 0.3 * np.sin(ph)) / dose),
        [(0, 1.5), (0, 1), (2, 9), (1, 3)],
        80,
    ),
    "sediment load (floor)": (
        lambda u, d, s, h: d**1.5 * np.maximum(u * u / (s * d * np.log(h / d)) - 0.8, 0) ** 1.2,
        [(0.5, 2.5), (0.5, 1.5), (1, 2), (5, 20)],
        80,
    ),
    "friction force (kink)": (
        lambda k, x, mu, n, v: np.minimum(k * x * (1 + 0.2 * x), mu * n * (1 + 0.3 * np.exp(-v))),
        [(1, 3), (0, 1), (0.2, 0.8), (1, 3), (0, 3)],
        100,
    ),
    "convection (kink)": (
        lambda re, gr, pr: np.maximum(0.66 * re**0.5 * pr**0.33, 2 + 0.5 * (gr * pr) ** 0.25),
        [(20, 600), (1e3, 1e6), (0.7, 7)],
        60,
    ),
    "hydraulic jump (jump)": (
        lambda q, h, x, n: np.where(x > 0.3 * q / h**1.5 / n, h * (0.5 + q / h**1.5), h + 0.1 * x),
        [(1, 2), (0.5, 0.9), (0, 2), (0.8, 1.2)],
        120,
    ),
    "relay (jump off a floor)": (
        lambda v, r, t, g: np.where(v / (r * (1 + 0.4 * t)) > g, v * v / r, 0),
        [(1, 4), (1, 2), (0, 1), (0.9, 1.5)],
        100,
    ),
}


def draw(name: str, rows: int, random: np.random.Generator) -> tuple[Floats, Floats]:
    simulator, ranges, _ = PROBLEMS[name]
    low, high = np.array(ranges).T
    x = random.uniform(low, high, (rows, len(ranges)))
    return x, np.asarray(simulator(*x.T), dtype=float)


def judge(name: str, options: dict[str, Any]) -> str:
    found = []
    for seed in SEEDS:
        random = np.random.default_rng(seed)
        x, y = draw(name, PROBLEMS[name][2], random)
        test, truth = draw(name, 1000, random)
        said = lassokrig.Model.fit(x, y, threads=1, **options).predict(test)
        miss, sd = abs(said.mean - truth), said.sd_observed + 1e-9 * truth.std()
        error = max(np.sqrt(np.mean(miss**2)) / truth.std(), 1e-3)
        found.append((np.log(error), np.mean(miss <= 1.96 * sd), np.mean(miss > 4 * sd)))
    log_error, covered, far = np.mean(found, axis=0)
    return f"{np.exp(log_error):.3f}, {covered:.0%}, {far:.1%}"


def our_chances(x: Floats, y: Floats, test: Floats) -> Floats:
    return lassokrig.Model.fit(x, y, threads=1).predict_mean(test)


def their_chances(x: Floats, y: Floats, test: Floats) -> Floats:
    """With a length scale for each input, which predicts better than the default of one for all."""
    gaussian = import_module("sklearn.gaussian_process")
    kernel = gaussian.kernels.ConstantKernel() * gaussian.kernels.RBF(np.ones(x.shape[1]))
    centre, scale = x.mean(axis=0), x.std(axis=0)
    fit = gaussian.GaussianProcessClassifier(kernel).fit((x - centre) / scale, y)
    return np.asarray(fit.predict_proba((test - centre) / scale)[:, 1])


def brier(chances: Callable[[Floats, Floats, Floats], Floats], noise: float) -> str:
    """A run passes if its response, plus a noise of so many sd, is above the mean."""
    scores, seconds = [], 0.0
    for name in PROBLEMS:
        for seed in SEEDS:
            random = np.random.default_rng(seed)
            x, y = draw(name, 1150, random)
            passes = (y + noise * y.std() * random.normal(size=len(y)) > y.mean()).astype(float)
            seconds -= time.process_time()
            said = chances(x[:150], passes[:150], x[150:])
            seconds += time.process_time()
            scores.append(np.mean((said - passes[150:]) ** 2))
    return f"{np.mean(scores):.4f}, {1000 * seconds / len(scores):.0f} ms"


def main() -> None:
    warnings.simplefilter("ignore")
    print("| response | kept smooth | the default |\n|---|---|---|")
    for name in PROBLEMS:
        print(f"| {name} | {judge(name, SMOOTH)} | {judge(name, {})} |")
    print("\n| noise | lassokrig | scikit-learn |\n|---|---|---|")
    for noise in (0, 0.5):
        print(f"| {noise} | {brier(our_chances, noise)} | {brier(their_chances, noise)} |")


if __name__ == "__main__":
    main()
