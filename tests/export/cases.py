"""The models that are exported, the points to try, and how closely an export must agree."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import lassokrig as lk
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

FIXTURES = Path(__file__).resolve().parents[1] / "fixtures"
SAVED = [f"v2_{file.stem}" for file in sorted(FIXTURES.glob("v2/*.json"))]
SAVED = [name for name in SAVED if "vecchia" not in name] + ["v1_auto", "v1_transformed"]
KERNELS = [
    f"{k}{form}" for k in ("matern52", "matern32", "exponential") for form in ("", "_product")
]

ODD_INPUTS = [
    'a "b" */ /* c??/',
    "=cmd|'/c calc'!A1",
    "line\nbreak\t<&>\\",
    "Größe \u202e力",
    "int",
]
ODD_LEVELS = ["steel", "Steel", "s*", "2.5", "01", '=1+"<&', "_x0041_"]
ODD_RESPONSES = ["time", "int_sd", "y\x01"]


def runs(rows: int, inputs: int) -> Floats:
    return np.random.default_rng(rows).uniform(1, 2, (rows, inputs))


def wavy(x: Floats) -> Floats:
    y: Floats = np.sin(4 * x[:, 0]) + x[:, 0] * x[:, -1] ** 2
    return y


def with_odd_names() -> lk.Model:
    x = runs(42, 4)
    codes = np.arange(42) % len(ODD_LEVELS)
    columns: dict[str, Any] = dict(zip(ODD_INPUTS, [*x.T, [ODD_LEVELS[k] for k in codes]]))
    columns.update({name: wavy(x) * (j + 1) + codes**j for j, name in enumerate(ODD_RESPONSES)})
    return lk.Model.fit(
        columns, ODD_RESPONSES, method="ordinary", reduced_basis="no", categorical=["int"]
    )


def with_slopes(kernel: str) -> lk.Model:
    x = runs(9, 2)
    slopes = np.column_stack([4 * np.cos(4 * x[:, 0]) + x[:, 1] ** 2, 2 * x[:, 0] * x[:, 1]])
    return lk.Model.fit(x, wavy(x), gradients=slopes, method="ordinary", kernel=kernel)


def with_period() -> lk.Model:
    a, angle = runs(24, 2).T * [[1], [360]]
    y = a * np.exp(np.cos(np.radians(angle - 40)))
    return lk.Model.fit({"a": a, "angle": angle}, y, periodic="angle=360")


def limited(scatter: float) -> lk.Model:
    x = runs(30, 2)
    y = wavy(x) + np.random.default_rng(3).normal(0, scatter, 30)
    return lk.Model.fit(x, np.clip(y, 2, 5), limits="2:5")


def counted(family: str, method: str) -> lk.Model:
    x, random = runs(40, 2), np.random.default_rng(4)
    y = random.poisson(wavy(x) + 1)
    return lk.Model.fit(
        x, 1.0 * (y > 4 if family == "binomial" else y), family=family, method=method
    )


def of_low_rank() -> lk.Model:
    x = runs(300, 2)
    y = wavy(x) + np.random.default_rng(5).normal(0, 0.1, 300)
    return lk.Model.fit(x, y, method="universal", kernel="gaussian", solver="vecchia")


def in_regimes(has_jump: bool) -> lk.Model:
    x = runs(40, 2)
    a, b = x[:, 0] + x[:, 1] ** 2, 8 - 2 * x[:, 0] * x[:, 1]
    y = np.where(x[:, 0] + 0.3 * x[:, 1] > 2, a + 5, b) if has_jump else np.maximum(a, b)
    model = lk.Model.fit(x, y, regimes="yes")
    assert b'"sides"' in model.to_bytes() and (b'"gate"' in model.to_bytes()) == has_jump
    return model


FITTED: dict[str, Callable[[], lk.Model]] = {
    "odd_names": with_odd_names,
    "periodic": with_period,
    "limits": lambda: limited(0),
    "noisy_limits": lambda: limited(0.3),
    "binomial": lambda: counted("binomial", "auto"),
    "poisson": lambda: counted("poisson", "ordinary"),
    "low_rank": of_low_rank,
    "kink": lambda: in_regimes(False),
    "jump": lambda: in_regimes(True),
    "one_input": lambda: lk.Model.fit(runs(7, 1), wavy(runs(7, 1))),
    "constant": lambda: lk.Model.fit(runs(6, 2), np.full(6, 1e22)),
    "slopes_matern52": lambda: with_slopes("matern52"),
    "slopes_matern32": lambda: with_slopes("matern32"),
}


@cache
def model_of(name: str) -> lk.Model:
    if name in FITTED:
        return FITTED[name]()
    if name in KERNELS:
        return lk.Model.fit(runs(20, 3), wavy(runs(20, 3)), method="universal", kernel=name)
    return lk.Model.load(FIXTURES / f"{name.replace('_', '/', 1)}.json")


class Case:
    """A model, with points among its runs, on two of them, and outside their ranges."""

    def __init__(self, name: str, count: int = 12) -> None:
        self.model = model_of(name)
        described, data = self.model.analyse("describe"), self.model.analyse("data")
        self.inputs: list[str] = described["inputs"]
        self.responses: list[str] = described["responses"]
        self.levels: list[list[str]] = [described.get("levels", {}).get(k, []) for k in self.inputs]
        self.is_number = np.array([not levels for levels in self.levels])
        self.spans = np.maximum(np.ptp(data["x"], axis=0), 1e-300)
        y = data["y"].reshape(len(data["x"]), -1)
        self.sd = np.maximum(np.nanstd(y, axis=0), 1e-7 * np.nanmax(np.abs(y), axis=0))

        random = np.random.default_rng(1)
        shares = random.uniform(0, 1, (count, len(self.inputs)))
        shares[-3:] = 2 * shares[-3:] - 0.5
        self.x: Floats = data["x"].min(axis=0) + shares * self.spans
        for k in np.flatnonzero(~self.is_number):
            self.x[:, k] = np.arange(count) % len(self.levels[k])
        self.x[:2] = data["x"][[0, -1]]

    def predicted(self, output: str, x: Floats) -> Floats:
        """By point and response, and for a gradient by input."""
        table = {
            name: [levels[int(code)] for code in column] if levels else column
            for name, levels, column in zip(self.inputs, self.levels, x.T)
        }
        found = self.model.analyse("predict", table, outputs=output)[output]
        if isinstance(found, dict):
            found = np.stack(list(found.values()), axis=1)
        values: Floats = np.reshape(found, (len(x), len(self.responses), -1))
        return values

    def check(self, output: str, found: Any) -> None:
        """Within 1e-8 of each response's sd, or of predict's own rounding error if that is more."""
        wanted = self.predicted(output, self.x)
        found = np.reshape(found, wanted.shape)
        between = self.x[2:]
        moves = np.random.default_rng(2).normal(0, 1e-14, (4, *between.shape))
        steps = moves * self.spans * self.is_number
        moved = np.array([self.predicted(output, between + step) for step in steps])
        rounding = np.abs(moved - wanted[2:]).max(axis=(0, 1))
        if output == "sd":  # What is rounded is the variance, which vanishes on a run.
            of_variance = np.abs(moved**2 - wanted[2:] ** 2).max(axis=(0, 1))
            rounding = of_variance / np.maximum(found + wanted, 1e-300)
        unit = self.sd[:, None] / (self.spans if output == "gradient" else 1)
        errors = np.abs(found - wanted) / unit
        print(f"{output} is off by {errors.max():.1e} sd, and by {errors[2:].max():.1e} off runs")
        assert np.all(errors <= np.maximum(1e-8, 10 * rounding / unit))
