"""`study`, in this thread and on executors."""

from __future__ import annotations

import math
import threading
from concurrent import futures
from typing import Any

import lassokrig
import pytest

SQUARE = {"a": (0, 1), "b": (0, 1)}
QUICK: dict[str, Any] = {"method": "ordinary", "threads": 1}


def bowl(a: float, b: float) -> float:
    return 1 + (a - 0.3) ** 2 + (b - 0.6) ** 2


def test_it_finds_the_optimum_and_stops() -> None:
    found = lassokrig.study(bowl, SQUARE, 60, least_gain=1e-3, **QUICK)
    assert found.converged and len(found.runs) < 60
    assert found.best == [min(found.runs, key=lambda run: run["y"])]
    assert found.best[0]["y"] < 1.002


def test_it_runs_on_dask() -> None:
    distributed = pytest.importorskip("distributed")

    def beam(depth: float, metal: str) -> dict[str, float]:
        distributed.get_worker()  # Raises anywhere but on a worker.
        if depth > 0.9:
            raise OverflowError("too deep")
        return {"mass": depth * (1 if metal == "alu" else 3), "stress": 1 / depth}

    with distributed.Client(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    ) as client:
        found = lassokrig.study(
            beam,
            {"depth": (0.1, 1), "metal": ["steel", "alu"]},
            14,
            responses=["mass", "stress"],
            constraints=["stress<=2"],
            executor=client.get_executor(pure=False),
            jobs=2,
            **QUICK,
        )
    assert found.best[0]["metal"] == "alu" and 0.5 <= found.best[0]["depth"] < 0.65
    failed = [run for run in found.runs if math.isnan(run["mass"])]
    assert failed and failed == [run for run in found.runs if run["depth"] > 0.9]
    assert failed[0]["run_status"] == "failed: OverflowError: too deep"


def test_a_slow_run_holds_up_no_other_slot() -> None:
    is_first, others_are_done = threading.Lock(), threading.Event()

    def simulate(a: float, b: float) -> float:
        if is_first.acquire(blocking=False):
            assert others_are_done.wait(120)
        return bowl(a, b)

    def watch(standing: lassokrig.Study) -> None:
        if len(standing.runs) == 7:
            others_are_done.set()

    with futures.ThreadPoolExecutor(2) as pool:
        found = lassokrig.study(simulate, SQUARE, 8, executor=pool, jobs=2, callback=watch, **QUICK)
    assert [run["run_status"] for run in found.runs] == ["ok"] * 8
    assert len({(run["a"], run["b"]) for run in found.runs}) == 8


def test_it_goes_on_after_an_interruption() -> None:
    runs: list[dict[str, Any]] = []

    def interrupted(a: float, b: float) -> float:
        if len(runs) == 3:
            raise KeyboardInterrupt
        return bowl(a, b)

    with pytest.raises(KeyboardInterrupt):
        lassokrig.study(interrupted, SQUARE, 8, runs=runs, **QUICK)
    assert len(runs) == 3
    lassokrig.study(bowl, SQUARE, 8, runs=runs, **QUICK)
    assert runs == lassokrig.study(bowl, SQUARE, 8, **QUICK).runs


def test_inputs_keep_their_types() -> None:
    ranges = {"n": range(1, 9), "gauge": [2, 5], "the kind": ["it's", 'a "b", c'], "x": (0, 1)}
    for run in lassokrig.study(lambda **inputs: inputs["x"], ranges, 4).runs:
        assert [type(run[name]) for name in ranges] == [int, int, str, float]
        assert run["the kind"] in ranges["the kind"]


@pytest.mark.parametrize("returned", [math.nan, None, "many", (1, 2), {"z": 1}])
def test_it_stops_if_the_first_runs_all_fail(returned: Any) -> None:
    runs: list[dict[str, Any]] = []
    with pytest.raises(RuntimeError, match="the first 5 runs all failed") as caught:
        lassokrig.study(lambda a, b: returned, SQUARE, 30, runs=runs)
    assert caught.value.__cause__ is not None and runs == []


def test_a_wrong_option_costs_no_run() -> None:
    with pytest.raises(lassokrig.InputError, match="target"):
        lassokrig.study(lambda a, b: pytest.fail("it ran"), SQUARE, 30, criterion="boundary")
