"""The problems of otbenchmark that have a Gumbel or a Weibull input."""

from __future__ import annotations

from typing import Any

import numpy as np
import otbenchmark

from .tool import answer, output, points, write

# In terms of OpenTURNS' parameters.
FORMS = {
    "Normal": "normal({0},{1})",
    "Uniform": "uniform({0},{1})",
    "LogNormal": "lognormal({0},{1})",
    "Gumbel": "gumbel({1},{0})",
    "WeibullMin": "weibull({1},{0})",
}
ROUNDS = 8
PLAIN_SAMPLES = 10_000_000


def solve(event: Any, marginals: list[Any]) -> tuple[int, Any]:
    """Gives the number of runs, and what `probability` says after them."""
    names = [f"x{j}" for j in range(len(marginals))]
    laws = ",".join(FORMS[one.getName()].format(*one.getParameter()) for one in marginals)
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
    print("| problem | runs | probability | interval | reference | plain Monte Carlo |")
    print("|---|---|---|---|---|---|")
    for problem in otbenchmark.ReliabilityBenchmarkProblemList():
        event = problem.getEvent()
        law = event.getAntecedent().getDistribution()
        marginals = [law.getMarginal(j) for j in range(law.getDimension())]
        if not {one.getName() for one in marginals} & {"Gumbel", "WeibullMin"}:
            continue
        runs, found = solve(event, marginals)
        plain = np.mean([event.getSample(PLAIN_SAMPLES // 10).computeMean()[0] for _ in range(10)])
        ours = f"{found['probability']:.3g} | {found['lower']:.3g} to {found['upper']:.3g}"
        others = f"{problem.getProbability():.3g} | {plain:.3g}"
        print(f"| {problem.getName()} | {runs} | {ours} | {others} |")
