"""Tables with roles, analyses by name, other kinds of frame, and what errors say."""

import json
import pickle
from collections.abc import Callable
from typing import Any

import lassokrig as lk
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from lassokrig import _distributions
from scipy import stats

X = lk.latin_hypercube(18, [0, 0], [1, 1])
METAL = ["steel", "tin", "alu"] * 6
Y = 1 + 2 * X[:, 0] - X[:, 1] + np.tile([0, 5, -3], 6)
COLUMNS = {"load": X[:, 0], "span.mm": X[:, 1], "metal": METAL, "stress": Y}
MODEL = lk.Model.fit(COLUMNS, "stress", method="universal")


def encoded(columns: dict[str, Any]) -> pa.Table:
    return pa.table({**columns, "metal": pa.array(columns["metal"]).dictionary_encode()})


FRAMES = [
    pa.table,
    pa.record_batch,
    encoded,
    pl.DataFrame,
    lambda columns: pl.DataFrame(columns).cast({"metal": pl.Categorical}),
    lambda columns: pd.DataFrame(columns).astype({"metal": "category"}),
    lambda columns: pd.DataFrame(columns).convert_dtypes(dtype_backend="pyarrow"),
    lambda columns: pd.DataFrame(columns).to_records(index=False),
    lambda columns: {**columns, "metal": np.array(columns["metal"], np.dtypes.StringDType())},
]


@pytest.mark.parametrize("make", FRAMES)
def test_every_kind_of_frame_goes_by_name(make: Callable[[Any], Any]) -> None:
    frame = make({name: COLUMNS[name] for name in ("metal", "span.mm", "stress", "load")})
    for model in (
        MODEL,
        lk.Model.fit(frame, "stress", method="universal"),
        lk.Model.fit(lk.Table(frame), "stress", method="universal"),
    ):
        assert model.levels == {"metal": ["alu", "steel", "tin"]}
        assert model.predict_mean(COLUMNS) == pytest.approx(Y)
    swapped = make({name: COLUMNS[name] for name in ("span.mm", "load", "metal")})
    assert MODEL.predict_mean(swapped) == pytest.approx(Y)
    assert MODEL.predict_mean(lk.Table(swapped)) == pytest.approx(Y)
    assert MODEL.analyse("predict", swapped)["mean"] == pytest.approx(Y)
    holed = make({**COLUMNS, "metal": [*METAL[:4], None, *METAL[5:]]})
    for predict in (MODEL.predict, lambda points: MODEL.analyse("predict", points)):
        with pytest.raises(lk.InputError) as caught:
            predict(holed)
        assert caught.value.rows == (4,)


def test_roles_give_the_same_model_as_options() -> None:
    slopes, noise = np.tile([2.0, np.nan], (18, 1)), np.linspace(0.1, 0.2, 18)
    data = {"a": X[:, 0], "b": X[:, 1], "y": Y, "dy": slopes[:, 0], "var": noise, "id": METAL}
    roles = {"y": "response", "dy": ("gradient", "y", "a"), "var": "noise", "id": "ignored"}
    named = lk.Model.fit(lk.Table(data, roles), method="ordinary")
    plain = lk.Model.fit(X, Y, method="ordinary", gradients=slopes, noise=noise)
    np.testing.assert_array_equal(named.predict(X / 2), plain.predict(X / 2))


def test_a_result_is_a_dictionary() -> None:
    found = MODEL.analyse("validate", COLUMNS)
    assert type(found["rows"]) is int and found["rows"] == 18
    assert found["by_response"]["q2"] == found["by_response.q2"] == pytest.approx([1])
    assert json.loads(found.to_json())["observed"] == Y.tolist()
    assert pickle.loads(pickle.dumps(found))["verdict"] == MODEL.validate(COLUMNS).verdict
    with pytest.raises(KeyError, match="did you mean 'rmse'"):
        found["rms"]
    at = MODEL.analyse("predict", [[0.5, 0.5, "tin"], [9, 9, "tin"]], outputs="gradient,distance")
    assert at["gradient"] == pytest.approx(np.tile([2, -1, 0], (2, 1)))
    assert at["extrapolates"].tolist() == [False, True]
    dotted = lk.analyse("columns", {"a.b": ["p", "q"]})
    assert dotted["levels"] == {"a.b": ["p", "q"]}


def test_drop_missing_keeps_failed_runs() -> None:
    x, y, noise = X.copy(), Y.copy(), np.linspace(0.1, 0.2, 18)
    y[[0, 1]] = x[1, 0] = x[2, 1] = np.nan
    with pytest.raises(ValueError, match="row 1 .* drop_missing=True"):
        lk.Model.fit(X, y)
    dropped = lk.Model.fit(x, y, method="ordinary", noise=noise, drop_missing=True)
    by_hand = lk.Model.fit(X[3:], Y[3:], method="ordinary", noise=noise[3:], failed_runs=X[:1])
    assert dropped.to_bytes() == by_hand.to_bytes()
    longer = MODEL.extend({**COLUMNS, "load": X[:, 0] + 1, "stress": y + 2}, drop_missing=True)
    assert (longer.row_count, longer.analyse("describe")["failed_runs"]) == (34, 2)


def test_errors_speak_python() -> None:
    both = lk.Model.fit(X, np.column_stack([Y, X[:, 0]]), method="universal")
    for work, words in (
        (lambda: both.members, "take it with Model.response"),
        (lambda: lk.Path.fit(X, Y).choice, "Path.cross_validate"),
        (lambda: MODEL.advise(0), "the number of runs is 0"),
        (lambda: both.predict(np.ones((1, 3))), "x has 3 columns"),
        (lambda: lk.Model.fit({"a": ["1", "x", "3"]}, Y[:3]), r"categorical=\['a'\]"),
    ):
        with pytest.raises(lk.Error, match=words):
            work()
    with pytest.raises(lk.InputError) as caught:
        lk.Model.fit(X, Y, degree=-1)
    assert pickle.loads(pickle.dumps(caught.value)).option == "degree"


def test_what_scipy_has_and_the_library_lacks_is_refused() -> None:
    for distribution in (stats.cauchy(), stats.norm, stats.gamma(2, loc=1), stats.poisson(3)):
        with pytest.raises(lk.InputError, match="distribution"):
            _distributions.text(distribution)
