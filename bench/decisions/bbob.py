"""The share of COCO's 51 targets, from 100 down to 1e-8 above the optimum, that 100 runs reach."""

from __future__ import annotations

from importlib import import_module

import numpy as np

from . import library

FUNCTIONS = range(1, 25)
INPUTS = 5
BUDGET = 100
TARGETS = np.logspace(2, -8, 51)


def trial(function: int, instance: int) -> dict[str, float]:
    problem = import_module("cocoex").BareProblem("bbob", function, INPUTS, instance)
    ranges = [f"x{j + 1}=-5:5" for j in range(INPUTS)]
    x = library.design(2 * INPUTS + 2, ranges, instance)
    y = np.array([[problem(point)] for point in x])
    while len(x) < BUDGET:
        with library.fitted(x, y, {}) as model:
            point = library.suggest(model, INPUTS, {"ranges": ranges})
        x, y = np.vstack([x, point]), np.vstack([y, [problem(point)]])
    return {"share": float((y.min() - problem.best_value() <= TARGETS).mean())}
