"""Published test functions, and seeded data drawn from them. Every input is given on [0, 1]."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
TEST_ROWS = 2000


def _spread(unit: Floats, low: list[float], high: list[float]) -> Floats:
    """The inputs on the function's own box, one a row."""
    return np.asarray(low + unit * np.subtract(high, low)).T


def linear(unit: Floats) -> Floats:
    """Six slopes that fall by halves. Further inputs are inert."""
    return np.asarray(unit[:, :6] @ 0.5 ** np.arange(6))


def friedman(unit: Floats) -> Floats:
    """Inputs after the fifth are inert."""
    x = unit.T
    return np.asarray(
        10 * np.sin(np.pi * x[0] * x[1]) + 20 * (x[2] - 0.5) ** 2 + 10 * x[3] + 5 * x[4]
    )


def branin(unit: Floats) -> Floats:
    u, v = _spread(unit, [-5, 0], [10, 15])
    valley = v - 5.1 * (u / (2 * np.pi)) ** 2 + 5 * u / np.pi - 6
    return np.asarray(valley**2 + (10 - 1.25 / np.pi) * np.cos(u) + 10)


def ishigami(unit: Floats) -> Floats:
    x = np.pi * (2 * unit.T - 1)
    return np.asarray((1 + x[2] ** 4 / 10) * np.sin(x[0]) + 7 * np.sin(x[1]) ** 2)


def rosenbrock(unit: Floats) -> Floats:
    x = 4 * unit - 2
    before, after = x[:, :-1], x[:, 1:]
    return np.asarray(np.sum((before - 1) ** 2 + 100 * (before**2 - after) ** 2, axis=1))


def otl_circuit(unit: Floats) -> Floats:
    """The midpoint voltage of an output-transformerless push-pull circuit."""
    base1, base2, feedback, collector1, collector2, gain = _spread(
        unit, [50, 25, 0.5, 1.2, 0.25, 50], [150, 70, 3, 2.5, 1.2, 300]
    )
    share = feedback / (feedback + gain * (collector2 + 9))
    driven = 12 * base2 / (base1 + base2) + 0.74 * (1 + feedback / collector1)
    return np.asarray(11.35 * share + driven * (1 - share))


def piston(unit: Floats) -> Floats:
    """The time of one cycle."""
    mass, area, volume0, spring, pressure, ambient, filling = _spread(
        unit, [30, 0.005, 0.002, 1000, 90000, 290, 340], [60, 0.02, 0.01, 5000, 110000, 296, 360]
    )
    energy = pressure * volume0 * ambient / filling
    force = pressure * area + 19.62 * mass - spring * volume0 / area
    stroke = (np.sqrt(force**2 + 4 * spring * energy) - force) / (2 * spring)
    return np.asarray(2 * np.pi * np.sqrt(mass / (spring + energy / stroke**2)))


def borehole(unit: Floats) -> Floats:
    """The flow of water between two aquifers."""
    radius, reach, upper, upper_head, lower, lower_head, length, conductivity = _spread(
        unit,
        [0.05, 100, 63070, 990, 63.1, 700, 1120, 9855],
        [0.15, 50000, 115600, 1110, 116, 820, 1680, 12045],
    )
    aquifers = np.log(reach / radius) * (1 / upper + 1 / lower)
    hole = 2 * length / (radius**2 * conductivity)
    return np.asarray(2 * np.pi * (upper_head - lower_head) / (aquifers + hole))


def robot_arm(unit: Floats) -> Floats:
    """The reach of a plane arm of four segments."""
    directions = np.exp(2j * np.pi * np.cumsum(unit[:, :4], axis=1))
    return np.asarray(np.abs(np.sum(unit[:, 4:] * directions, axis=1)))


def hartmann(unit: Floats) -> Floats:
    """Four wells in six inputs."""
    steepness = [
        [10, 3, 17, 3.5, 1.7, 8],
        [0.05, 10, 17, 0.1, 8, 14],
        [3, 3.5, 1.7, 10, 17, 8],
        [17, 8, 0.05, 10, 0.1, 14],
    ]
    centres = [
        [1312, 1696, 5569, 124, 8283, 5886],
        [2329, 4135, 8307, 3736, 1004, 9991],
        [2348, 1451, 3522, 2883, 3047, 6650],
        [4047, 8828, 8732, 5743, 1091, 381],
    ]
    squares = np.sum(steepness * (unit[:, None] - 1e-4 * np.array(centres)) ** 2, axis=2)
    return np.asarray(-np.exp(-squares) @ [1, 1.2, 3, 3.2])


FUNCTIONS: dict[str, Callable[[Floats], Floats]] = {
    each.__name__: each
    for each in (
        linear,
        friedman,
        branin,
        ishigami,
        rosenbrock,
        otl_circuit,
        piston,
        borehole,
        robot_arm,
        hartmann,
    )
}


class Data(NamedTuple):
    x: Floats
    y: Floats
    test_x: Floats
    test_y: Floats

    def error(self, predicted: Floats) -> float:
        """The test RMSE over the test responses' standard deviation."""
        misses = np.ravel(predicted) - self.test_y
        return float(np.sqrt(np.mean(misses**2) / np.var(self.test_y)))


def sample(name: str, rows: int, inputs: int, seed: int = 0, test_rows: int = TEST_ROWS) -> Data:
    """A random Latin hypercube and uniform test points, with the response standardised."""
    random = np.random.default_rng([seed, rows, inputs])
    cells = random.random((rows, inputs)).argsort(axis=0)
    x = (cells + random.random((rows, inputs))) / rows
    test_x = random.random((test_rows, inputs))
    y, test_y = FUNCTIONS[name](x), FUNCTIONS[name](test_x)
    return Data(x, (y - y.mean()) / y.std(), test_x, (test_y - y.mean()) / y.std())


def _standardised(name: str, data: Data, x: Floats) -> Floats:
    own = FUNCTIONS[name](data.x)
    return np.asarray((FUNCTIONS[name](x) - own.mean()) / own.std())


def cheap_runs(name: str, data: Data) -> tuple[Floats, Floats]:
    """Ten for each costly run, at those points too. The cheap model has its inputs a little off,
    another scale and a bias."""
    rows, inputs = data.x.shape
    x = np.vstack([sample(name, 9 * rows, inputs, seed=1).x, data.x])
    return x, 0.8 * _standardised(name, data, 0.02 + 0.95 * x) + 0.3 * x[:, 0] - 0.5


def gradients(name: str, data: Data) -> Floats:
    """By central differences."""
    steps = 1e-5 * np.eye(data.x.shape[1])
    rises = [
        _standardised(name, data, data.x + step) - _standardised(name, data, data.x - step)
        for step in steps
    ]
    return np.column_stack(rises) / 2e-5


def regression(rows: int, columns: int, seed: int = 0) -> Data:
    """Centred normal columns of unit length, of which 20 count, and a response with noise."""
    random = np.random.default_rng([seed, rows, columns])
    x, test_x = random.normal(size=(rows, columns)), random.normal(size=(rows, columns))
    slopes = np.zeros(columns)
    slopes[:20] = random.normal(size=20)
    y, test_y = x @ slopes + random.normal(size=rows), test_x @ slopes
    centre = x.mean(axis=0)
    length = np.linalg.norm(x - centre, axis=0)
    by_columns = np.asfortranarray((x - centre) / length)
    return Data(by_columns, y - y.mean(), (test_x - centre) / length, test_y - y.mean())
