"""The share of a known Pareto front's hypervolume that a study reaches within its budget."""

from __future__ import annotations

import csv
import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

import numpy as np

from . import library
from .problems import Array

OUTSIDE_DATA = Path("../shared/data/objectives")
REFERENCE = 1.1


@dataclass(frozen=True)
class TradeOff:
    name: str
    ranges: list[str]
    scores: Callable[[Array], list[float]]  # Less is better. Levels are given by number.
    best: list[float]  # These two scale the scores to 0 and 1.
    worst: list[float]
    hypervolume: float
    budget: int

    def levels(self) -> list[str]:
        values = [text.split("=")[1] for text in self.ranges]
        return [text if text[0].isalpha() else "" for text in values]

    def share(self, y: Array) -> float:
        scaled = (y - self.best) / np.subtract(self.worst, self.best)
        reached = import_module("moocore").hypervolume(scaled, ref=REFERENCE)
        return float(reached / self.hypervolume)


def zdt1(x: Array) -> list[float]:
    distance = 1 + 9 * x[1:].mean()
    return [x[0], distance - math.sqrt(x[0] * distance)]


def dtlz2(x: Array, objectives: int = 3) -> list[float]:
    angles = x[: objectives - 1] * math.pi / 2
    radius = 1 + ((x[objectives - 1 :] - 0.5) ** 2).sum()
    cosines = np.cumprod([1, *np.cos(angles)])
    return list(radius * cosines * [*np.sin(angles), 1])


def four_bar_truss(x: Array) -> list[float]:
    """RE21 of Tanabe and Ishibuchi (2020): volume and displacement."""
    a, b, c, d = x
    root = math.sqrt(2)
    return [
        200 * (2 * a + root * b + math.sqrt(c) + d),
        0.02 * (1 / a + root / b - root / c + 1 / d),
    ]


def _cube(inputs: int, interval: str = "0:1") -> list[str]:
    return [f"x{j + 1}={interval}" for j in range(inputs)]


def _rows(name: str) -> list[list[str]]:
    with (OUTSIDE_DATA / name).open() as file:
        return list(csv.reader(file))[1:]


def _outside_problems() -> list[TradeOff]:
    index = {row[0]: row for row in _rows("index.csv")}

    def problem(
        name: str, ranges: list[str], scores: Callable[[Array], list[float]], budget: int
    ) -> TradeOff:
        signs = np.array([1 if sense == "min" else -1 for sense in index[name][2].split()])
        best, worst = (list(signs * np.array(index[name][k].split(), float)) for k in (5, 6))
        return TradeOff(name, ranges, scores, best, worst, float(index[name][7]), budget)

    terms = _rows("crashworthiness.terms.csv")
    numbers = np.array([row[1:] for row in terms], float)
    owners = [int(row[0][1:]) - 1 for row in terms]

    def crash(x: Array) -> list[float]:
        return list(np.bincount(owners, numbers[:, 0] * (x ** numbers[:, 1:]).prod(axis=1)))

    reactions = _rows("arylation_cost.csv")
    choices = [sorted({row[j] for row in reactions}) for j in range(5)]
    measured = {
        (*(choices[j].index(row[j]) for j in range(3)), float(row[3]), float(row[4])): row[5:]
        for row in reactions
    }

    def arylation(x: Array) -> list[float]:
        gained, cost = measured[tuple(x)]
        return [-float(gained), float(cost)]

    bars = ["x1=1:3", f"x2={math.sqrt(2)}:3", f"x3={math.sqrt(2)}:3", "x4=1:3"]
    settings = [f"x{j + 1}={','.join(values)}" for j, values in enumerate(choices)]
    return [
        problem("truss", bars, four_bar_truss, 40),
        problem("crashworthiness", _cube(5, "1:3"), crash, 60),
        problem("arylation_cost", settings, arylation, 60),
    ]


def problems() -> list[TradeOff]:
    own = [
        TradeOff("zdt1", _cube(5), zdt1, [0, 0], [1, 1], REFERENCE**2 - 1 / 3, 40),
        TradeOff("dtlz2", _cube(4), dtlz2, [0] * 3, [1] * 3, REFERENCE**3 - math.pi / 6, 60),
    ]
    return (_outside_problems() if OUTSIDE_DATA.exists() else []) + own


def _question(ranges: list[str], objectives: int) -> library.Settings:
    return {"ranges": ranges, "objectives": [f"min:y{k + 1}" for k in range(objectives)]}


def lassokrig(problem: TradeOff, x: Array, y: Array, _seed: int) -> Array:
    levels = problem.levels()
    with library.fitted(x, y, {"levels": levels if any(levels) else []}) as model:
        return library.suggest(model, x.shape[1], _question(problem.ranges, y.shape[1]))


def _features(problem: TradeOff, x: Array) -> Array:
    columns = []
    for column, levels in zip(x.T, problem.levels(), strict=True):
        if levels:
            columns += [column == level for level in range(levels.count(",") + 1)]
        else:
            columns.append((column - column.min()) / np.ptp(column))
    return np.column_stack(columns).astype(float)


def parego(problem: TradeOff, x: Array, y: Array, seed: int) -> Array:
    """Random scalarisation (Knowles 2006), on scikit-learn's Gaussian process."""
    gp, normal = import_module("sklearn.gaussian_process"), import_module("scipy.stats").norm
    random = np.random.default_rng([seed, len(x)])
    weighted = random.dirichlet(np.ones(y.shape[1])) * (y - y.min(axis=0)) / np.ptp(y, axis=0)
    score = weighted.max(axis=1) + 0.05 * weighted.sum(axis=1)

    columns = []
    for j, text in enumerate(problem.ranges):
        values = text.split("=")[1]
        if ":" in values:
            low, high = map(float, values.split(":"))
            near = x[score.argmin(), j] + 0.2 * (high - low) * random.normal(size=2000)
            columns.append(np.append(random.uniform(low, high, 2000), near.clip(low, high)))
        else:
            items = values.split(",")
            numbers = np.arange(len(items)) if values[0].isalpha() else np.array(items, float)
            columns.append(random.choice(numbers, 4000))
    made = set(map(tuple, x))
    candidates = np.array([row for row in np.column_stack(columns) if tuple(row) not in made])

    features = _features(problem, np.vstack([x, candidates]))
    shape = gp.kernels.Matern(np.ones(features.shape[1]), (0.05, 100), nu=2.5)
    kernel = gp.kernels.ConstantKernel() * shape + gp.kernels.WhiteKernel(1e-4, (1e-8, 1))
    model = gp.GaussianProcessRegressor(kernel, normalize_y=True).fit(features[: len(x)], score)
    mean, sd = model.predict(features[len(x) :], return_std=True)
    z = (score.min() - mean) / sd
    return np.array(candidates[np.argmax(sd * (z * normal.cdf(z) + normal.pdf(z)))])


PROGRAMS = {"lassokrig": lassokrig, "parego": parego}


def trial(program: str, problem: TradeOff, seed: int) -> dict[str, float]:
    """One run at a time, after a design of 2 d + 2."""
    x = library.design(2 * len(problem.ranges) + 2, problem.ranges, seed)
    y = np.array([problem.scores(point) for point in x])
    if program == "parego":
        import_module("sklearn.gaussian_process")  # Not to be timed.
    before = time.process_time()
    while len(x) < problem.budget:
        point = PROGRAMS[program](problem, x, y, seed)
        x, y = np.vstack([x, point]), np.vstack([y, problem.scores(point)])
    return {"seconds": time.process_time() - before, "share": problem.share(y)}


def large_batch() -> dict[str, float]:
    """The CPU time for a batch of 8, with 4 objectives, 6 inputs and 200 runs."""
    x = library.design(200, _cube(6), 1)
    y = np.array([dtlz2(point, 4) for point in x])
    before = time.process_time()
    with library.fitted(x, y, {}) as model:
        fitted = time.process_time()
        library.advise(model, 6, _question(_cube(6), 4), 8)
    return {"fit": fitted - before, "batch": time.process_time() - fitted}
