"""The evaluator's arrays, names and lifetime."""

import gc
import math
from typing import Any

import lassokrig as lk
import numpy as np
import pytest

RUNS = {"load": [0.0, 1, 2, 3, 4, 5], "metal": ["tin", "alu"] * 3}
BOTH = {"mass": [5.0, 2, 9, 6, 13, 10], "cost": [1.0, 0, -1, -2, -3, -4]}
X = np.arange(6.0)


def test_takes_names_and_outlives_its_model() -> None:
    evaluator = lk.Evaluator(lk.Model.fit(RUNS, BOTH, method="universal"), ["cost", 0])
    gc.collect()
    found = evaluator.predict({"metal": "tin", "load": 1.5}, jacobian=True)
    assert found.mean == pytest.approx([-0.5, 8])
    assert found.jacobian == pytest.approx(np.array([[-1, 0], [2, 0]]))
    assert found.sd is None


def test_one_response_has_no_axis() -> None:
    model = lk.Model.fit(X, np.sin(X))
    found = lk.Evaluator(model).predict(2.5, jacobian=True, sd=True, sd_bound=True)
    assert found.mean == pytest.approx(model.predict([2.5]).mean[0])
    assert found.jacobian == pytest.approx(model.predict_mean_gradient([2.5])[0])
    assert found.sd_bound >= found.sd == pytest.approx(model.predict([2.5]).sd[0])


def test_fills_only_arrays_that_fit() -> None:
    evaluator = lk.Evaluator(lk.Model.fit(RUNS, BOTH, method="universal"))
    table, frozen = np.zeros((2, 2)), np.zeros(2)
    frozen.flags.writeable = False
    evaluator.predict_into([1.5, "alu"], table[1])
    assert table == pytest.approx(np.array([[0, 0], [3, -0.5]]))
    misfits: list[Any] = [table[:, 0], np.zeros(3), np.zeros(2, np.float32), frozen, [0.0, 0.0]]
    for mean in misfits:
        with pytest.raises(lk.InputError, match="mean"):
            evaluator.predict_into([1.5, "alu"], mean)
    with pytest.raises(lk.InputError, match="one point"):
        evaluator.predict(RUNS)
    with pytest.raises(lk.InputError, match="finite"):
        evaluator.predict(np.array([math.nan, 0]))


def test_is_refused_once_it_is_closed() -> None:
    with lk.Evaluator(lk.Model.fit(X, 2 * X, method="universal")) as evaluator:
        assert evaluator.predict(1.5).mean == pytest.approx(3)
    evaluator.close()
    with pytest.raises(lk.InputError):
        evaluator.predict(1.5)


def test_refuses_a_second_call_while_one_is_under_way() -> None:
    made: list[lk.Evaluator] = []

    def terms(x: Any) -> list[float]:
        return [1, made[0].predict(x).mean if made else x[0]]

    basis = lk.Basis.from_function(terms, 1, 2)
    made.append(lk.Evaluator(lk.Model.fit(X, 2 * X, method="universal", basis=basis)))
    with pytest.raises(lk.InputError, match="each thread needs its own"):
        made[0].predict(1.5)
    assert made.pop().predict(1.5).mean == pytest.approx(3)
