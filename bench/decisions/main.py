"""Counts the runs that a study needs, for lassokrig and for its peers, and prints Markdown."""

from __future__ import annotations

import argparse
import hashlib
import json
import os
import time
import warnings
from collections.abc import Callable, Collection
from functools import partial
from pathlib import Path
from statistics import geometric_mean, mean, median

from . import bbob, fronts, optimisers, reliability
from .problems import PROBLEMS, Problem

Result = dict[str, float]


class Results:
    """Keeps each trial on disk, ours under the library's checksum. Once the CPU time is spent it
    starts no more of them."""

    def __init__(self, folder: Path, seconds: float) -> None:
        self._folder = folder
        self._seconds = seconds
        build = Path(os.environ["LASSOKRIG_LIBRARY"]).read_bytes()
        self._ours = f"lassokrig-{hashlib.sha256(build).hexdigest()[:12]}"

    def get(self, program: str, name: str, run: Callable[[], Result] | None) -> Result | None:
        path = self._folder / (self._ours if program == "lassokrig" else program) / f"{name}.json"
        if not path.exists():
            if run is None or time.process_time() > self._seconds:
                return None
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(json.dumps(run()))
        return dict(json.loads(path.read_text()))

    def seeds(self, program: str, name: str, count: int) -> dict[int, Result]:
        found = {seed: self.get(program, f"{name}-{seed}", None) for seed in range(1, count + 1)}
        return {seed: result for seed, result in found.items() if result is not None}


def _row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |")


def _runs(trials: list[Result]) -> str:
    middle = median(trial["runs"] for trial in trials)
    return "over budget" if middle == float("inf") else f"{middle:g}"


def _seconds_a_step(trials: Collection[Result], key: str = "seconds") -> float:
    suggestions = max(sum(trial["suggestions"] for trial in trials), 1)
    return sum(trial[key] for trial in trials) / suggestions


def _milliseconds(trials: list[Result], key: str) -> str:
    return f"{1000 * _seconds_a_step(trials, key):.1f}"


def print_step_times(results: Results, problems: list[Problem], seeds: int) -> None:
    ratios = []
    for problem in problems:
        ours, theirs = (
            results.seeds(each, problem.name, seeds) for each in ("lassokrig", "egobox")
        )
        if ours and theirs:
            ratios.append(_seconds_a_step(ours.values()) / _seconds_a_step(theirs.values()))
    if ratios:
        spread = f"from {min(ratios):.2f} to {max(ratios):.2f}"
        print(f"\nOur step takes {geometric_mean(ratios):.2f} of egobox's time, {spread}.")


def print_optima(results: Results, problems: list[Problem], seeds: int) -> None:
    titles = ["problem", "program", "seeds", "median runs", "ours on those seeds", "missed"]
    _row(*titles, "ms a run", "of which suggest", "advise instead", "said converged too soon")
    _row(*["---"] * 10)
    for problem in problems:
        ours = results.seeds("lassokrig", problem.name, seeds)
        for program in optimisers.PROGRAMS:
            found = results.seeds(program, problem.name, seeds)
            if not found:
                continue
            trials = list(found.values())
            is_ours = program == "lassokrig"
            _row(
                problem.name + (" (held out)" if problem.held_out else ""),
                program,
                len(trials),
                _runs(trials),
                _runs([ours[seed] for seed in found]) if found.keys() <= ours.keys() else "",
                sum(trial["runs"] == float("inf") for trial in trials),
                _milliseconds(trials, "seconds"),
                _milliseconds(trials, "search_seconds") if is_ours else "",
                _milliseconds(trials, "advice_seconds") if is_ours else "",
                sum(trial["converged_early"] for trial in trials) if is_ours else "",
            )


def print_probabilities(results: Results, states: list[reliability.LimitState], seeds: int) -> None:
    titles = ["limit state", "reference", "seeds", "median runs", "most runs", "within 10%"]
    _row(*titles, "worst error", "interval holds it", "median width")
    _row(*["---"] * 9)
    for state in states:
        trials = list(results.seeds("lassokrig", state.name, seeds).values())
        reference = results.get("references", state.name, None)
        if not trials or reference is None:
            continue
        truth = reference["value"]
        errors = [abs(trial["value"] / truth - 1) for trial in trials]
        _row(
            state.name + (" (held out)" if state.held_out else ""),
            f"{truth:.3e} ± {reference['error'] / truth:.1%}",
            len(trials),
            _runs(trials),
            max(trial["runs"] for trial in trials),
            sum(error <= 0.1 for error in errors),
            f"{max(errors):.1%}",
            sum(trial["lower"] <= truth <= trial["upper"] for trial in trials),
            f"{median((trial['upper'] - trial['lower']) / truth for trial in trials):.0%}",
        )


def print_fronts(results: Results, programs: list[str], seeds: int) -> None:
    _row("problem", "runs", "program", "seeds", "median share", "least share", "seconds a study")
    _row(*["---"] * 7)
    for problem in fronts.problems():
        for program in (name for name in fronts.PROGRAMS if name in programs):
            found = [
                results.get(program, f"front-{problem.name}-{seed}", run)
                for seed in range(1, seeds + 1)
                for run in [partial(fronts.trial, program, problem, seed)]
            ]
            if trials := [trial for trial in found if trial]:
                shares = [trial["share"] for trial in trials]
                seconds = median(trial["seconds"] for trial in trials)
                figures = f"{median(shares):.3f}", f"{min(shares):.3f}", f"{seconds:.2f}"
                _row(problem.name, problem.budget, program, len(trials), *figures)
    if times := results.get("lassokrig", "large-batch", fronts.large_batch):
        print(f"\nA batch of 8 takes {times['batch']:.2f} s, after a fit of {times['fit']:.2f} s.")


def print_bbob(results: Results, instances: int) -> None:
    _row("instance", "mean share", "share of each function")
    _row(*["---"] * 3)
    for instance in range(1, instances + 1):
        found = [
            results.get("lassokrig", f"bbob{k}-{instance}", partial(bbob.trial, k, instance))
            for k in bbob.FUNCTIONS
        ]
        if all(found):
            shares = [trial["share"] for trial in found if trial]
            _row(instance, f"{mean(shares):.3f}", " ".join(f"{share:.2f}" for share in shares))


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/studies", description=__doc__)
    names = [one.name for one in PROBLEMS] + [one.name for one in reliability.LIMIT_STATES]
    programs = list({**optimisers.PROGRAMS, **fronts.PROGRAMS})
    parser.add_argument("part", nargs="?", choices=["runs", "fronts", "bbob"], default="runs")
    parser.add_argument("--problems", nargs="+", choices=names, default=names)
    parser.add_argument("--programs", nargs="*", choices=programs, default=programs)
    parser.add_argument("--seeds", type=int, default=20)
    parser.add_argument("--seconds", type=float, default=float("inf"), help="of CPU time in all")
    parser.add_argument("--cache", type=Path, default=Path("build/studies"))
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")

    results = Results(arguments.cache, arguments.seconds)
    if arguments.part == "fronts":
        return print_fronts(results, arguments.programs, arguments.seeds)
    if arguments.part == "bbob":
        return print_bbob(results, arguments.seeds)
    problems = [one for one in PROBLEMS if one.name in arguments.problems]
    states = [one for one in reliability.LIMIT_STATES if one.name in arguments.problems]
    for seed in range(1, arguments.seeds + 1):
        for program in arguments.programs:
            for problem in problems:
                if optimisers.can_solve(program, problem):
                    run = partial(optimisers.trial, program, problem, seed)
                    results.get(program, f"{problem.name}-{seed}", run)
            for state in states if program == "lassokrig" else []:
                results.get("references", state.name, partial(reliability.reference, state))
                results.get(
                    program, f"{state.name}-{seed}", partial(reliability.trial, state, seed)
                )
    print_optima(results, problems, arguments.seeds)
    print_step_times(results, problems, arguments.seeds)
    print()
    return print_probabilities(results, states, arguments.seeds)


if __name__ == "__main__":
    main()
