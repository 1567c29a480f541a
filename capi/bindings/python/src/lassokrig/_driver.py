"""A whole study: the library's ask and tell, with an executor that makes the runs."""

from __future__ import annotations

import functools
import math
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from concurrent import futures
from typing import Any, NamedTuple

import numpy as np

from ._errors import InputError
from ._levels import level_name
from ._named import Result, analyse

Run = dict[str, Any]


class Study(NamedTuple):
    """How a study stands. `best` has the best feasible run, or the runs of the Pareto front."""

    runs: list[Run]
    best: list[Run]
    converged: bool
    notes: list[str]


def _as_given(value: Any, given: Any) -> Any:
    """An item of a list as the caller wrote it, and an int for a range of whole numbers."""
    if isinstance(given, range) or (isinstance(given, tuple) and "int" in given[2:]):
        return int(value)
    if isinstance(given, str):
        return int(value) if ":int" in given else value
    items = given if np.iterable(given) else [given]
    is_interval = isinstance(given, tuple) and not isinstance(given[0], str)
    same = (item for item in items if level_name(item).strip() == value or item == value)
    return value if is_interval else next(same, value)


class _Ledger:
    """The table of runs, as the library's analyses take it."""

    def __init__(self, runs: list[Run], options: dict[str, Any]) -> None:
        self.runs, self._options = runs, options
        self._ranges: Mapping[str, Any] = options["ranges"]
        self._responses: list[str] = options["response_names"]

    def _analyse(self, name: str, pending: Sequence[Run], count: int | None = None) -> Result:
        rows = [*self.runs, *pending]
        table = {key: [row.get(key) for row in rows] for key in [*self._ranges, *self._responses]}
        table["run_status"] = [None] * len(self.runs) + ["pending"] * len(pending)
        return analyse(name, table, count=count, **self._options)

    def ask(self, pending: Sequence[Run], count: int | None) -> tuple[list[Run], Result]:
        answer = self._analyse("ask", pending, count)
        columns = [
            [_as_given(value, given) for value in np.asarray(answer["runs"][name], object)]
            for name, given in self._ranges.items()
        ]
        return [dict(zip(self._ranges, row)) for row in zip(*columns)], answer

    def _responses_in(self, returned: Any) -> Run:
        if isinstance(returned, Mapping):
            returned = [returned[name] for name in self._responses]
        values = np.asarray(returned, np.float64).ravel().tolist()
        if len(values) != len(self._responses) or not all(map(math.isfinite, values)):
            raise ValueError(f"{returned!r} is not a finite number for each of {self._responses}")
        return dict(zip(self._responses, values))

    def tell(self, inputs: Run, outcome: Callable[[], Any]) -> Exception | None:
        """Adds a run, and gives the reason if it has failed."""
        try:
            self.runs.append({**inputs, **self._responses_in(outcome()), "run_status": "ok"})
        except (futures.BrokenExecutor, futures.CancelledError):
            raise  # The executor is at fault, and not the inputs.
        except Exception as error:
            status = f"failed: {type(error).__name__}: {error}"
            self.runs.append(
                {**inputs, **dict.fromkeys(self._responses, math.nan), "run_status": status}
            )
            return error
        return None

    def has_success(self) -> bool:
        return bool(self._analyse("tell", [])["succeeded"])

    def standing(self, answer: Result | None = None) -> Study:
        best = [self.runs[row] for row in self._analyse("tell", [])["best_rows"]]
        converged = answer is not None and bool(answer["converged"])
        return Study(self.runs, best, converged, list(answer["notes"]) if answer else [])


def _call_here(call: Callable[[], Any]) -> futures.Future[Any]:
    future: futures.Future[Any] = futures.Future()
    try:
        future.set_result(call())
    except Exception as error:
        future.set_exception(error)
    return future


def _drive(
    ledger: _Ledger,
    function: Callable[..., Any],
    submit: Callable[[Callable[[], Any]], futures.Future[Any]],
    jobs: int,
    first_failures: int,
    callback: Callable[[Study], object] | None,
) -> Study:
    queue: deque[Run] = deque()
    active: dict[futures.Future[Any], Run] = {}
    errors: list[Exception] = []  # While no run has succeeded.
    answer: Result | None = None
    try:
        while True:
            while len(active) < jobs and len(errors) < first_failures:
                if not queue:
                    count = None if answer is None else min(jobs - len(active), 1000)
                    new, answer = ledger.ask(list(active.values()), count)
                    if answer["converged"] or not new:
                        break
                    queue.extend(new)
                inputs = queue.popleft()
                active[submit(functools.partial(function, **inputs))] = inputs
            if not active:
                break
            done = futures.wait(active, return_when=futures.FIRST_COMPLETED).done
            for future in [each for each in active if each in done]:
                error = ledger.tell(active.pop(future), future.result)
                errors = [] if error is None or ledger.has_success() else [*errors, error]
            if callback is not None:
                callback(ledger.standing())
    finally:
        for future in active:
            future.cancel()
    if errors:
        del ledger.runs[-len(errors) :]
        raise RuntimeError(f"the first {len(errors)} runs all failed: {errors[0]!r}") from errors[0]
    return ledger.standing(answer)


def study(
    function: Callable[..., Any],
    ranges: Mapping[str, Any],
    budget: int,
    *,
    responses: str | Sequence[str] = "y",
    executor: futures.Executor | None = None,
    jobs: int = 1,
    runs: list[Run] | None = None,
    callback: Callable[[Study], object] | None = None,
    first_failures: int = 5,
    **options: Any,
) -> Study:
    """Runs a design and then the model's suggestions, until `budget` runs or convergence.

    `function` takes the inputs as keywords, and returns a number, a sequence or a dictionary of
    the `responses`. A run has failed if it raises an exception or gives no finite values. If the
    first `first_failures` runs all fail, they are taken back and `RuntimeError` is raised.

    `executor` is any of `concurrent.futures`, and is given up to `jobs` runs at once. Without it
    the runs are made in this thread. `runs` is a list with a dictionary for each run so far. Each
    run is added to it as it ends, and `callback` is then called, so the same call goes on after an
    interruption. Other keywords are the options of the analysis "ask".
    """
    if jobs < 1 or first_failures < 1 or (jobs > 1 and executor is None):
        raise InputError("jobs and first_failures must be at least 1, and jobs needs an executor")
    if not isinstance(ranges, Mapping) or not isinstance(runs, (list, type(None))):
        raise TypeError("ranges must be a dictionary by input, and runs a list of dictionaries")
    names = [responses] if isinstance(responses, str) else list(responses)
    options.update(ranges=ranges, budget=budget, response_names=names)
    ledger = _Ledger([] if runs is None else runs, options)
    submit = _call_here if executor is None else executor.submit
    return _drive(ledger, function, submit, jobs, first_failures, callback)
