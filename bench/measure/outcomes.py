"""The kinds of row: how each turns measurements into one figure beside its target."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from statistics import geometric_mean

from .jobs import Job, Measurement
from .pages import duration, figure
from .runner import Runner

# Two searches that stop near one optimum differ by some per cent in test error.
ERROR_MARGIN = 1.1


@dataclass(frozen=True)
class Outcome:
    value: float | None  # None if a run that it needs did not finish.
    unit: str
    relation: str  # "≥" or "≤"
    target: float
    ours: str = ""
    reference: str = ""
    objection: str = ""  # Why the figure does not count.
    runs: list[Measurement] = field(default_factory=list)

    @property
    def met(self) -> bool:
        if self.value is None or self.objection:
            return False
        return self.value >= self.target if self.relation == "≥" else self.value <= self.target

    @property
    def verdict(self) -> str:
        if self.value is None:
            return "no result"
        return self.objection or ("met" if self.met else "missed")


def _time_of(run: Measurement) -> str:
    return duration(run.seconds) if run.done else run.status


def _time_and_error(run: Measurement) -> str:
    return f"{_time_of(run)}, error {figure(run.error)}" if run.done else run.status


def _time_ratio(slow: Measurement, fast: Measurement) -> float | None:
    return slow.seconds / fast.seconds if slow.done and fast.done else None


def against_peers(runner: Runner, job: Job, peers: Sequence[str], target: float) -> Outcome:
    """Where we have more than one thread, a peer counts with its better time on one or as many."""
    runner.run(job)
    plain = replace(job, method="ordinary", neighbors=0)
    rivals = runner.race(
        [
            replace(plain, program=peer, threads=threads)
            for threads in sorted({1, job.threads})
            for peer in peers
        ]
    )
    fastest = min(rivals, key=lambda run: (not run.done, run.seconds))
    ours, best = runner.in_turns(job, fastest.job)
    return Outcome(
        _time_ratio(best, ours),
        "×",
        "≥",
        target,
        _time_and_error(ours),
        f"{best.job.program}: {_time_and_error(best)}",
        "" if ours.error <= ERROR_MARGIN * best.error else "void: less accurate",
        [ours, *(best if run is fastest else run for run in rivals)],
    )


def over_functions(
    runner: Runner, jobs: Sequence[Job], peer: str, worst: bool, target: float
) -> Outcome:
    """The geometric mean of the speed-ups, or the least of them."""
    pairs = [runner.in_turns(job, replace(job, method="ordinary", program=peer)) for job in jobs]
    runs = [run for pair in pairs for run in pair]
    if not all(run.done for run in runs):
        return Outcome(None, "×", "≥", target, runs=runs)
    if worst:
        pairs = [min(pairs, key=lambda pair: pair[1].seconds / pair[0].seconds)]
    seconds, errors = (
        [geometric_mean(getattr(pair[side], of) for pair in pairs) for side in (0, 1)]
        for of in ("seconds", "error")
    )
    texts = [f"{duration(seconds[side])}, error {figure(errors[side])}" for side in (0, 1)]
    where = f" on {pairs[0][0].job.function}" if worst else ""
    objection = "" if errors[0] <= ERROR_MARGIN * errors[1] else "void: less accurate"
    ratio = seconds[1] / seconds[0]
    return Outcome(ratio, "×", "≥", target, texts[0], f"{peer}{where}: {texts[1]}", objection, runs)


def cost_of_selection(runner: Runner, rows: int, target: float) -> Outcome:
    lasso, plain = runner.in_turns(
        Job("fit", rows, method="lasso"), Job("fit_lasso_terms", rows, method="universal")
    )
    texts = _time_of(lasso), f"`universal`: {_time_of(plain)}"
    return Outcome(_time_ratio(lasso, plain), "×", "≤", target, *texts, runs=[lasso, plain])


def second_core(runner: Runner, job: Job, target: float) -> Outcome:
    one, two = runner.in_turns(job, replace(job, threads=2))
    texts = _time_of(two), f"one thread: {_time_of(one)}"
    objection = "" if one.error == two.error else "void: another result"
    return Outcome(_time_ratio(one, two), "×", "≥", target, *texts, objection, [two, one])


def waiting_time(runner: Runner, job: Job, target: float) -> Outcome:
    run = runner.run(job)
    return Outcome(run.seconds if run.done else None, " s", "≤", target, runs=[run])


def peak_memory(runner: Runner, job: Job, target: float = 0) -> Outcome:
    run = runner.run(job)
    matrix = 8 * job.rows**2 / 1e6
    texts = _time_and_error(run), "" if target else f"an n×n matrix: {figure(matrix)} MB"
    found = run.megabytes if run.done else None
    return Outcome(found, " MB", "≤", target or 4 * matrix + 50, *texts, "", [run])


def growth(runner: Runner, small: Job, size: str, larger: int, of: str, target: float) -> Outcome:
    """The power of `size` by which `of` grows, to the one decimal that two runs can resolve."""
    large = replace(small, **{size: larger})  # type: ignore[arg-type]
    runs = runner.in_turns(large, small) if of == "seconds" else [*map(runner.run, (large, small))]
    if not all(run.done for run in runs):
        return Outcome(None, "", "≤", target, runs=runs)
    high, low = (getattr(run, of) for run in runs)
    power = round(math.log(high / low, larger / getattr(small, size)), 1)
    texts = [
        _time_and_error(run) if of == "seconds" else f"{figure(run.megabytes)} MB" for run in runs
    ]
    return Outcome(power, "", "≤", target, texts[0], f"from {texts[1]}", runs=runs)


def against_lapack(runner: Runner, benchmark: str, target: float) -> Outcome:
    found = runner.micro(benchmark)
    texts = duration(found["ours"]), f"LAPACK: {duration(found['lapack'])}"
    return Outcome(found["ratio"], "×", "≤", target, *texts)


def one_point(runner: Runner, benchmark: str, target: float) -> Outcome:
    found = runner.micro(benchmark)
    allocations = f"{found['allocations']:g} allocations a call"
    objection = "missed: allocates" if found["allocations"] else ""
    return Outcome(found["real_time"] / 1000, " µs", "≤", target, allocations, "", objection)
