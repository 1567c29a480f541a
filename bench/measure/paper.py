"""Tests the three claims of the Lasso Kriging paper. bench/paper.md gives the method."""

from __future__ import annotations

import argparse
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from typing import Any, NamedTuple, TypeVar

import lassokrig
import numpy as np

from . import pages, problems
from .pages import figure
from .problems import Floats

PAGE = pages.ROOT / "bench/paper.md"
METHODS = ("ordinary", "universal", "pbk", "lasso")
ESTIMATORS: dict[str, dict[str, Any]] = {
    "paper": {"likelihood": "ml", "optimizer": "de"},
    "ours": {},
}
BENCHMARKS = {  # Rows and inputs.
    "branin": (20, 2),
    "ishigami": (40, 3),
    "rosenbrock": (40, 4),
    "friedman": (40, 5),
    "otl_circuit": (40, 6),
    "piston": (50, 7),
    "borehole": (50, 8),
}
DESIGNS = 20
Result = TypeVar("Result")


class KnownTrend(NamedTuple):
    function: str
    rows: int
    inputs: int
    noise: float
    degree: int
    false_count: int
    true_terms: list[str]
    uncounted: list[str]


KNOWN_TRENDS = (
    KnownTrend("linear", 50, 12, 0.05, 1, 6, "x1 x2 x3 x4 x5 x6".split(), ["1"]),
    # True terms are the Legendre polynomials on which the function has a projection. That on x3
    # is 0, and that on x1*x2 is so nearly 0 that the term is neither true nor false.
    KnownTrend("friedman", 80, 10, 0, 2, 57, "x1 x2 x4 x5 x1^2 x2^2 x3^2".split(), ["1", "x1*x2"]),
)


def select_terms(trend: KnownTrend, method: str, rule: str, seed: int) -> tuple[int, int]:
    """How many true and how many false terms one fit keeps."""
    data = problems.sample(trend.function, trend.rows, trend.inputs, seed)
    y = data.y + np.random.default_rng(seed).normal(0, trend.noise, trend.rows)
    candidates: dict[str, Any] = {"degree": trend.degree, "distributions": "uniform(0, 1)"}
    model = lassokrig.Model.fit(data.x, y, method=method, rule=rule, threads=1, **candidates)
    kept = set(model.members[0].basis.term_names).difference(trend.uncounted)
    return len(kept.intersection(trend.true_terms)), len(kept.difference(trend.true_terms))


def fit_benchmark(estimator: str, name: str, method: str, seed: int) -> tuple[float, float, int]:
    """One fit's test error, CPU milliseconds and likelihood evaluations."""
    data = problems.sample(name, *BENCHMARKS[name], seed)
    began = time.process_time()
    model = lassokrig.Model.fit(data.x, data.y, method=method, threads=1, **ESTIMATORS[estimator])
    milliseconds = 1000 * (time.process_time() - began)
    error = data.error(model.predict_mean(data.test_x))
    return error, milliseconds, model.members[0].evaluation_count


def over_grid(function: Callable[..., Result], *axes: Sequence[Any]) -> Floats:
    """The function at every combination, on all cores. Its results make the last axis."""
    with ProcessPoolExecutor() as pool:
        results = list(pool.map(function, *zip(*product(*axes))))
    return np.array(results, dtype=float).reshape(*map(len, axes), -1)


def selection_table(designs: int) -> str:
    methods, rules = ("lasso", "pbk"), ("1se", "min")
    counts = over_grid(select_terms, KNOWN_TRENDS, methods, rules, range(designs))
    lines = []
    cases = product(KNOWN_TRENDS, methods, rules)
    for (trend, method, rule), kept in zip(cases, counts.reshape(-1, designs, 2)):
        true, false = kept.T
        all_true, no_false = true == len(trend.true_terms), false == 0
        lines.append(
            [
                trend.function,
                f"`{method}`",
                f"`{rule}`",
                f"{true.mean():.2f} of {len(trend.true_terms)}",
                f"{false.mean():.2f} of {trend.false_count}",
                *(f"{each.mean():.0%}" for each in (all_true, no_false, all_true & no_false)),
            ]
        )
    header = ["function", "method", "rule", "true kept", "false kept", "all true", "no false"]
    return pages.table([*header, "both"], lines)


def benchmark_table(values: Floats, base: str) -> str:
    """`values` are by estimator, benchmark, method and design."""
    header = [f"{estimator} `{method}`" for estimator in ESTIMATORS for method in METHODS]
    medians = np.median(values, axis=3)
    lines = [
        [f"{name}, {rows}×{inputs}", *map(figure, medians[:, index].ravel())]
        for index, (name, (rows, inputs)) in enumerate(BENCHMARKS.items())
    ]
    for estimator, bases in zip(ESTIMATORS, values[:, :, METHODS.index(base)]):
        ratios = np.exp(np.log(values / bases[:, None]).mean(axis=(1, 3)))
        lines.append([f"**over {estimator} `{base}`**", *map(figure, ratios.ravel())])
    return pages.table(["benchmark, n×d", *header], lines)


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/paper", description=__doc__)
    either = parser.add_mutually_exclusive_group()
    either.add_argument("--designs", type=int, default=DESIGNS, help="of each benchmark")
    either.add_argument("--publish", action="store_true", help="write the tables into the page")
    arguments = parser.parse_args()
    if arguments.designs < 1:
        parser.error("--designs must be at least 1")
    designs = range(arguments.designs)
    fits = over_grid(fit_benchmark, list(ESTIMATORS), list(BENCHMARKS), METHODS, designs)
    parts = {
        "selection": selection_table(5 * arguments.designs),
        "error": benchmark_table(fits[..., 0], "ordinary"),
        "time": benchmark_table(fits[..., 1], "universal"),
        "evaluations": benchmark_table(fits[..., 2], "universal"),
        "machine": f"{pages.hardware()}; {lassokrig.simd_target()}; {lassokrig.blas_info()}.",
    }
    print("\n\n".join(f"{name}\n{part}" for name, part in parts.items()))
    if arguments.publish:
        pages.refresh(PAGE, parts)


if __name__ == "__main__":
    main()
