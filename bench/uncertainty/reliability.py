"""RP14, the one reliability problem of otbenchmark that has a Gumbel input."""

from __future__ import annotations

from importlib import import_module
from typing import Any

import numpy as np

from .tool import answer, output, points, write

ROUNDS = 8


def text_of(marginal: Any) -> str:
    if marginal.getName() in ("Normal", "Uniform"):
        return f"{marginal.getName().lower()}{tuple(marginal.getParameter())}"
    scale = marginal.getStandardDeviation()[0] * np.sqrt(6) / np.pi
    return f"gumbel({marginal.getMean()[0] - np.euler_gamma * scale},{scale})"


def solve(event: Any, marginals: list[Any]) -> tuple[int, Any]:
    """Gives the number of runs, and what `probability` says after them."""
    names = [f"x{j}" for j in range(len(marginals))]
    laws = ",".join(map(text_of, marginals))
    ends = [(one.computeQuantile(1e-4)[0], one.computeQuantile(1 - 1e-4)[0]) for one in marginals]
    ranges = [f"{name}={low}:{high}" for name, (low, high) in zip(names, ends)]
    x = points("design", *ranges, "-n", 4 * len(names))
    limit = event.getThreshold()
    for turn in range(ROUNDS + 1):
        write("runs.csv", [*names, "y"], x, np.array(event.getFunction()(x)))
        output("fit", "runs.csv", "--distributions", laws, "-o", "model.json")
        if turn < ROUNDS:
            flags = ["--criterion", "boundary", "--target", limit, "-n", len(names)]
            x = np.vstack([x, points("suggest", "model.json", *flags)])
    side = "--below" if event.getOperator()(0, 1) else "--above"
    return len(x), answer("probability", "model.json", side, limit)


def measure() -> None:
    problem = import_module("otbenchmark").ReliabilityProblem14()
    law = problem.getEvent().getAntecedent().getDistribution()
    runs, found = solve(problem.getEvent(), [law.getMarginal(j) for j in range(law.getDimension())])
    interval = f"{found['lower']:.3e} to {found['upper']:.3e}"
    print(f"RP14: {found['probability']:.3e} ({interval}) after {runs} runs")
    print(f"  the reference is {problem.getProbability():.3e}")
