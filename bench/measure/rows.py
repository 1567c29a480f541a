"""The rows of the comparison, with their targets."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from . import outcomes, peer_large
from .jobs import Job
from .outcomes import Outcome
from .peer_kriging import PEERS
from .runner import Runner

KRIGING_PEERS = list(PEERS)
FUNCTIONS = {"borehole": "borehole", "robot_arm": "robot arm"}
SIX_FUNCTIONS = {
    "borehole": 8,
    "robot_arm": 8,
    "hartmann": 6,
    "otl_circuit": 6,
    "piston": 7,
    "rosenbrock": 6,
}
QUERIES = 100_000


class Row(NamedTuple):
    name: str
    title: str
    measure: Callable[[Runner], Outcome]


def _row(name: str, title: str, kind: Callable[..., Outcome], *arguments: Any) -> Row:
    return Row(name, title, lambda runner: kind(runner, *arguments))


def _fits() -> Iterator[Row]:
    for method, threads, cores, targets in (
        ("ordinary", 1, "", {100: 5, 500: 10, 1000: 20}),
        ("auto", 2, " on two cores", {100: 1, 500: 3, 1000: 3}),
    ):
        for function, label in FUNCTIONS.items():
            for n, target in targets.items():
                yield _row(
                    f"{method}/{function}/{n}",
                    f"`{method}` fit{cores}, {label}, n = {n}",
                    outcomes.against_peers,
                    Job("fit", n, function=function, threads=threads, method=method),
                    KRIGING_PEERS,
                    target,
                )


def _six_functions() -> Iterator[Row]:
    def row(name: str, method: str, n: int, what: str, target: float) -> Row:
        jobs = [Job("fit", n, d, each, method=method) for each, d in SIX_FUNCTIONS.items()]
        title = f"`{method}` fit, six functions, n = {n}{what}"
        return _row(name, title, outcomes.over_functions, jobs, "pylibkriging", bool(what), target)

    for method, targets in (
        ("ordinary", {100: 12, 500: 40, 1000: 80}),
        ("auto", {100: 1.5, 500: 7, 1000: 15}),
    ):
        for n, target in targets.items():
            yield row(f"six/{method}/{n}", method, n, "", target)
    yield row("six/worst", "ordinary", 500, ": the worst", 15)


def _against_peers() -> Iterator[Row]:
    yield from _six_functions()
    yield from _fits()
    kind = outcomes.against_peers
    for task, what, target in (("mean_and_sd", "mean and sd", 2), ("mean", "mean", 5)):
        title = f"{what} at 100,000 points, n = 500"
        job = Job(task, 500, queries=QUERIES)
        yield _row(f"predict/{task}", title, kind, job, KRIGING_PEERS, target)
    for n, p, target in ((100, 65, 15), (200, 2000, 3), (1000, 500, 3), (500, 10000, 3)):
        for peer, ratio in (("scikit-learn", target), ("mlpack", 1)):
            title = f"Lasso path, {n}×{p}, against {peer}"
            yield _row(f"path/{n}x{p}/{peer}", title, kind, Job("path", n, p), [peer], ratio)
    title = "Lasso path, 500×10000, against adelie"
    yield _row("path/500x10000/adelie", title, kind, Job("path_to_grid", 500, 10000), ["adelie"], 2)
    title = "`sparse` with adaptive degree, n = 200"
    yield _row("sparse/200", title, kind, Job("chaos", 200), ["openturns"], 10)


def _sources() -> Iterator[Row]:
    for task, what in (
        ("multi_fidelity", "250 cheap runs, against MFK"),
        ("gradient_enhanced", "gradients, against GEKPLS"),
    ):
        job = Job(task, 25, designs=2, method="auto")
        title = f"`auto`, borehole, 25 runs and {what}"
        yield _row(f"sources/{task}", title, outcomes.against_peers, job, ["smt"], 10)


def _large() -> Iterator[Row]:
    kind = outcomes.against_peers
    for n in (5000, 25_000):
        job = Job("large_fit", n, function="robot_arm", designs=2)
        yield _row(
            f"large/fit/{n}",
            f"`ordinary` fit, robot arm, n = {n:,}",
            kind,
            job,
            peer_large.PEERS,
            50,
        )
    for neighbors, what in ((40, "GPBoost's 40 neighbours"), (0, "our own choice of neighbours")):
        job = Job(
            "large_mean_and_sd", 25_000, function="robot_arm", queries=5000, neighbors=neighbors
        )
        title = f"mean and sd, n = 25,000, {what}"
        yield _row(f"large/predict/{neighbors or 'auto'}", title, kind, job, ["gpboost"], 20)


def _overheads() -> Iterator[Row]:
    for n in (500, 1000, 2000):
        title = f"`lasso` over `universal` on its terms, n = {n}"
        yield _row(f"lasso/{n}", title, outcomes.cost_of_selection, n, 1.3)
    for benchmark, what in (
        ("likelihood_value", "likelihood over dpotrf"),
        ("likelihood_gradient", "likelihood and gradient over dpotrf + dpotri"),
    ):
        for n in (500, 1000, 2000):
            name = f"{benchmark}/{n}"
            yield _row(name, f"{what}, n = {n}", outcomes.against_lapack, name, 1.3)
    name = "one_point_mean/100"
    yield _row(name, "mean at one point, n = 100", outcomes.one_point, name, 1)
    title = "`show --json`, 100 runs of 10,000 responses"
    yield _row("show", title, outcomes.waiting_time, Job("show", 100, responses=10_000), 1)


def _second_core() -> Iterator[Row]:
    for name, what, job in (
        ("auto", "`auto` fit, n = 500", Job("fit", 500, method="auto")),
        ("de", "`ordinary` fit by `de`, n = 100", Job("fit", 100, optimizer="de")),
        ("path_cv", "cross-validated path, 1000×500", Job("path_cv", 1000, 500)),
        ("validate", "10-fold validation of a fit, n = 500", Job("validate", 500)),
        ("predict", "mean and sd, n = 500", Job("mean_and_sd", 500, queries=QUERIES)),
    ):
        yield _row(f"cores/{name}", f"second core: {what}", outcomes.second_core, job, 1.7)


def _scaling() -> Iterator[Row]:
    auto = Job("fit", 10_000, function="robot_arm", designs=1, threads=2, method="auto")
    wide = Job("fit", 1000, 25, "rosenbrock")
    queries = Job("mean", 500, queries=QUERIES)
    wide_queries = replace(queries, inputs=25, function="rosenbrock")
    for name, what, job in (
        ("2000", "`ordinary`, n = 2000", Job("fit", 2000)),
        ("wide", "`ordinary`, n = 1000, 100 inputs", replace(wide, inputs=100)),
    ):
        yield _row(f"memory/{name}", f"peak memory: {what}", outcomes.peak_memory, job)
    title = "peak memory: `auto` on two cores, robot arm, n = 10⁶"
    yield _row("memory/million", title, outcomes.peak_memory, replace(auto, rows=10**6), 2000)
    for name, what, *arguments in (
        ("rows/time", "`auto` time, n = 10⁴ to 10⁶", auto, "rows", 10**6, "seconds", 1.1),
        ("rows/memory", "`auto` memory, likewise", auto, "rows", 10**6, "megabytes", 1.1),
        ("queries/time", "mean's time, 10⁵ to 10⁶ points", queries, "queries", 10**6, "seconds", 1),
        ("queries/memory", "mean's memory, likewise", queries, "queries", 10**6, "megabytes", 1),
        ("inputs/time", "fit's time, 25 to 100 inputs", wide, "inputs", 100, "seconds", 1),
        ("inputs/memory", "fit's memory, likewise", wide, "inputs", 100, "megabytes", 1),
        ("inputs/mean", "mean's time, likewise", wide_queries, "inputs", 100, "seconds", 1),
    ):
        yield _row(f"growth/{name}", f"power of growth: {what}", outcomes.growth, *arguments)


# By the name of their table in the page.
TABLES = {
    "peers": [*_against_peers(), *_large(), *_sources()],
    "overheads": [*_overheads(), *_second_core()],
    "scaling": list(_scaling()),
}
ROWS = [row for table in TABLES.values() for row in table]
