"""Each program's loop on one problem, with its default settings, until it is within 1%."""

from __future__ import annotations

import time
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module

import numpy as np

from . import library
from .problems import Array, Problem

# As egobox allows by default.
CONSTRAINT_TOLERANCE = 1e-4


class Finished(Exception):
    """A run was within 1% of the optimum, or the budget is spent."""


class Simulator:
    """Makes the runs, and judges them by their responses without noise."""

    def __init__(self, problem: Problem, seed: int) -> None:
        self.problem = problem
        self.seed = seed
        self.runs = 0
        self.succeeded = False
        self.converged_early = False
        self.search_seconds = 0.0
        self.advice_seconds = 0.0
        self._random = np.random.default_rng([seed, 1])

    def __call__(self, x: Array) -> Array:
        rows = []
        for point in x:
            if self.succeeded or self.runs == self.problem.budget:
                raise Finished
            objective, *constraints = self.problem.responses(point.tolist())
            self.runs += 1
            self.succeeded = objective - self.problem.optimum <= 0.01 * abs(
                self.problem.optimum
            ) and all(value <= CONSTRAINT_TOLERANCE for value in constraints)
            rows.append([objective + self.problem.noise * self._random.normal(), *constraints])
        if self.succeeded or self.runs == self.problem.budget:
            raise Finished
        return np.array(rows)


def lassokrig(simulator: Simulator, x: Array, y: Array) -> None:
    ranges, levels = [], []
    for j, one in enumerate(simulator.problem.inputs, 1):
        is_category = one.kind == "category"
        levels.append(",".join(map(str, range(int(one.high) + 1))) if is_category else "")
        if not is_category:
            ranges.append(f"x{j}={one.low}:{one.high}" + (":int" if one.kind == "int" else ""))
    limits = [f"y{k + 2}<=0" for k in range(simulator.problem.constraints)]
    question = {"ranges": ranges, "constraints": limits}
    while True:
        with library.fitted(x, y, {"levels": levels if any(levels) else []}) as model:
            before = time.process_time()
            point = library.suggest(model, x.shape[1], question)
            between = time.process_time()
            # The same run again, with the predicted optimum, which the peers do not look for.
            _, converged = library.advise(model, x.shape[1], question)
            simulator.search_seconds += between - before
            simulator.advice_seconds += time.process_time() - between
        simulator.converged_early |= converged
        x, y = np.vstack([x, point]), np.vstack([y, simulator(point[None])])


def egobox(simulator: Simulator, x: Array, y: Array) -> None:
    egx = import_module("egobox")
    problem = simulator.problem
    specs = [
        egx.XSpec(egx.XType.ENUM, [one.high + 1])
        if one.kind == "category"
        else egx.XSpec(egx.XType.INT if one.kind == "int" else egx.XType.FLOAT, [one.low, one.high])
        for one in problem.inputs
    ]
    optimiser = egx.Egor(specs, n_cstr=problem.constraints)
    while True:
        point = optimiser.suggest(x, y, seed=1000 * simulator.seed + len(x))
        x, y = np.vstack([x, point]), np.vstack([y, simulator(point)])


def smt(simulator: Simulator, x: Array, y: Array) -> None:
    spaces, models = import_module("smt.design_space"), import_module("smt.surrogate_models")
    problem = simulator.problem
    variables = [
        spaces.CategoricalVariable([str(level) for level in range(int(one.high) + 1)])
        if one.kind == "category"
        else spaces.IntegerVariable(int(one.low), int(one.high))
        if one.kind == "int"
        else spaces.FloatVariable(one.low, one.high)
        for one in problem.inputs
    ]
    surrogate = models.KRG(
        design_space=spaces.DesignSpace(variables, seed=simulator.seed),
        categorical_kernel=models.MixIntKernelType.GOWER,
        eval_noise=problem.noise > 0,
        print_global=False,
    )
    search = import_module("smt.applications").EGO(
        n_iter=problem.budget, xdoe=x, ydoe=y, surrogate=surrogate, seed=simulator.seed
    )
    search.optimize(fun=lambda points: simulator(np.asarray(points, dtype=float)))


PROGRAMS: dict[str, Callable[[Simulator, Array, Array], None]] = {
    "lassokrig": lassokrig,
    "egobox": egobox,
    "smt": smt,
}


def can_solve(program: str, problem: Problem) -> bool:
    return program in PROGRAMS and (program != "smt" or problem.constraints == 0)


def trial(program: str, problem: Problem, seed: int) -> dict[str, float]:
    simulator = Simulator(problem, seed)
    x = problem.first_runs(seed)
    if program != "lassokrig":
        import_module("smt.applications" if program == "smt" else program)  # Not to be timed.
    before = time.process_time()
    with suppress(Finished):
        PROGRAMS[program](simulator, x, simulator(x))
    return {
        "runs": simulator.runs if simulator.succeeded else np.inf,
        "suggestions": max(simulator.runs - len(x), 0),
        "seconds": time.process_time() - before - simulator.advice_seconds,
        "search_seconds": simulator.search_seconds,
        "advice_seconds": simulator.advice_seconds,
        "converged_early": simulator.converged_early,
    }
