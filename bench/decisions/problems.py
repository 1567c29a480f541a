"""Standard problems of optimisation. Those marked as held out played no part in tuning."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Point = Sequence[float]


@dataclass(frozen=True)
class Input:
    low: float
    high: float
    kind: Literal["real", "int", "category"] = "real"  # A category's levels are 0 to `high`.


@dataclass(frozen=True)
class Problem:
    name: str
    inputs: Sequence[Input]
    responses: Callable[[Point], list[float]]  # The objective, then constraints that must be <= 0.
    optimum: float
    budget: int = 60
    constraints: int = 0
    noise: float = 0
    held_out: bool = False

    def first_runs(self, seed: int) -> Array:
        """A random Latin hypercube of 2 d + 2 runs, from which every program starts."""
        random = np.random.default_rng(seed)
        count = 2 * len(self.inputs) + 2
        columns = []
        for one in self.inputs:
            shares = (random.permutation(count) + random.random(count)) / count
            if one.kind == "real":
                columns.append(one.low + shares * (one.high - one.low))
            else:
                columns.append(np.floor(one.low + shares * (one.high - one.low + 1)))
        return np.column_stack(columns)


def branin(x: Point) -> list[float]:
    valley = x[1] - 5.1 * (x[0] / (2 * math.pi)) ** 2 + 5 * x[0] / math.pi - 6
    return [valley**2 + 10 * (1 - 1 / (8 * math.pi)) * math.cos(x[0]) + 10]


def camel(x: Point) -> list[float]:
    a, b = x
    return [(4 - 2.1 * a**2 + a**4 / 3) * a**2 + a * b + (4 * b**2 - 4) * b**2]


def _hartmann(x: Point, steepness: list[list[float]], centres: list[list[int]]) -> list[float]:
    squares = (np.array(steepness) * (np.array(x) - 1e-4 * np.array(centres)) ** 2).sum(axis=1)
    return [-float(np.dot([1, 1.2, 3, 3.2], np.exp(-squares)))]


def hartmann3(x: Point) -> list[float]:
    return _hartmann(
        x,
        [[3, 10, 30], [0.1, 10, 35], [3, 10, 30], [0.1, 10, 35]],
        [[3689, 1170, 2673], [4699, 4387, 7470], [1091, 8732, 5547], [381, 5743, 8828]],
    )


def hartmann6(x: Point) -> list[float]:
    return _hartmann(
        x,
        [
            [10, 3, 17, 3.5, 1.7, 8],
            [0.05, 10, 17, 0.1, 8, 14],
            [3, 3.5, 1.7, 10, 17, 8],
            [17, 8, 0.05, 10, 0.1, 14],
        ],
        [
            [1312, 1696, 5569, 124, 8283, 5886],
            [2329, 4135, 8307, 3736, 1004, 9991],
            [2348, 1451, 3522, 2883, 3047, 6650],
            [4047, 8828, 8732, 5743, 1091, 381],
        ],
    )


def gramacy(x: Point) -> list[float]:
    a, b = x
    wavy = 1.5 - a - 2 * b - 0.5 * math.sin(2 * math.pi * (a**2 - 2 * b))
    return [a + b, wavy, a**2 + b**2 - 1.5]


def g24(x: Point) -> list[float]:
    a, b = x
    return [-a - b, b - 2 - 2 * (a * (a - 2)) ** 2, b - 4 * ((a - 1) * (a - 3)) ** 2]


def forrester(x: Point) -> list[float]:
    return [(6 * x[0] - 2) ** 2 * math.sin(12 * x[0] - 4)]


def goldstein_price(x: Point) -> list[float]:
    a, b = x
    first = 19 - 14 * a + 3 * a**2 - 14 * b + 6 * a * b + 3 * b**2
    second = 18 - 32 * a + 12 * a**2 + 48 * b - 36 * a * b + 27 * b**2
    return [(1 + (a + b + 1) ** 2 * first) * (30 + (2 * a - 3 * b) ** 2 * second)]


def michalewicz(x: Point) -> list[float]:
    return [-sum(math.sin(v) * math.sin((k + 1) * v**2 / math.pi) ** 20 for k, v in enumerate(x))]


def styblinski_tang(x: Point) -> list[float]:
    return [sum(v**4 - 16 * v**2 + 5 * v for v in x) / 2]


def three_bar_truss(x: Point) -> list[float]:
    a, b = x
    stiffness = math.sqrt(2) * a**2 + 2 * a * b
    stresses = [(math.sqrt(2) * a + b) / stiffness, b / stiffness, 1 / (a + math.sqrt(2) * b)]
    return [100 * (2 * math.sqrt(2) * a + b), *(stress - 1 for stress in stresses)]


def camel_by_level(x: Point) -> list[float]:
    """Each level shifts the function and raises it. The middle one leaves it as it is."""
    shift, rise = [(0.4, 0.3), (0.0, 0.0), (-0.3, 0.5)][round(x[2])]
    return [camel([x[0] - shift, x[1]])[0] + rise]


def shekel(x: Point) -> list[float]:
    centres = np.array([[4] * 4, [1] * 4, [8] * 4, [6] * 4, [3, 7, 3, 7]])
    squares = ((np.array(x) - centres) ** 2).sum(axis=1)
    return [-float((1 / (squares + np.array([0.1, 0.2, 0.2, 0.4, 0.4]))).sum())]


def two_wells(x: Point) -> list[float]:
    """A wide well, and a deeper one that takes up a ninth as much of the space."""
    wide = np.array(x) - [0.7, 0.3, 0.65, 0.35]
    deep = np.array(x) - [0.2, 0.75, 0.3, 0.8]
    return [-0.8 * math.exp(-4 * wide @ wide) - math.exp(-12 * deep @ deep)]


UNIT = Input(0, 1)
CAMEL = [Input(-2, 2), Input(-1, 1)]

PROBLEMS = [
    Problem("branin", [Input(-5, 10), Input(0, 15)], branin, 0.397887),
    Problem("camel", CAMEL, camel, -1.031628),
    Problem("hartmann3", [UNIT] * 3, hartmann3, -3.86278),
    Problem("hartmann6", [UNIT] * 6, hartmann6, -3.32237, budget=120),
    Problem("goldstein", [Input(-2, 2)] * 2, goldstein_price, 3, budget=80),
    Problem("gramacy", [UNIT] * 2, gramacy, 0.599788, constraints=2),
    Problem("g24", [Input(0, 3), Input(0, 4)], g24, -5.508013, constraints=2),
    Problem("branin_int", [Input(-5, 10, "int"), Input(0, 15)], branin, 0.493981),
    Problem("forrester_noisy", [UNIT], forrester, -6.02074, noise=0.1),
    Problem("michalewicz", [Input(0, math.pi)] * 2, michalewicz, -1.801303, 80, held_out=True),
    Problem("styblinski", [Input(-5, 5)] * 2, styblinski_tang, -78.33233, 80, held_out=True),
    Problem("truss", [Input(0.1, 1)] * 2, three_bar_truss, 263.8958, constraints=3, held_out=True),
    Problem(
        "camel_levels",
        [*CAMEL, Input(0, 2, "category")],
        camel_by_level,
        -1.031628,
        budget=80,
        held_out=True,
    ),
    Problem("hartmann3_noisy", [UNIT] * 3, hartmann3, -3.86278, 80, noise=0.05, held_out=True),
    Problem("two_wells", [UNIT] * 4, two_wells, -1.037091, 120, held_out=True),
    Problem("shekel", [Input(0, 10)] * 4, shekel, -10.1532, 200),
]
