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
from scipy import stats

X = lk.latin_hypercube(18, [0, 0], [1, 1])
METAL = ["steel", "tin", "alu"] * 6
Y = 1 + 2 * X[:, 0] - X[:, 1] + np.tile([0, 5, -3], 6)
COLUMNS = {"load": X[:, 0], "span.mm": X[:, 1], "metal": METAL, "stress": Y}
MODEL = lk.Model.fit(COLUMNS, "stress", method="universal")

LINE = lk.Model.fit([0, 1, 2, 3], [0, 1, 2, 3], method="universal")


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
            LINE.moments(distributions={"x1": distribution})


@pytest.mark.parametrize(
    "law",
    [
        stats.beta(2, 5, loc=1, scale=2),
        stats.chi2(5, scale=0.5),
        stats.expon(scale=2),
        stats.gamma(a=3, scale=0.5),
        stats.gumbel_r(1, 0.5),
        stats.lognorm(0.3, 0, 2),
        stats.loguniform(0.1, 2, scale=2),
        stats.norm(1, 2),
        stats.rayleigh(scale=2),
        stats.triang(0.25, 1, 2),
        stats.truncnorm(-1, np.inf, 1, 2),
        stats.uniform(1, 2),
        stats.weibull_min(1.5, scale=2),
        stats.Normal(mu=1, sigma=2),
        stats.Uniform(a=1, b=3),
    ],
)
def test_scipys_distributions_keep_their_meaning(law: Any) -> None:
    for limit in (1.2, 2.5):
        found = LINE.probability(distributions={"x1": law}, below=limit)
        assert found.value == pytest.approx(law.cdf(limit), abs=4 * found.error + 1e-3)


def test_uncertain_inputs_go_by_name() -> None:
    fixed = {"metal": "tin", "span.mm": 0.5}
    found = MODEL.propagate(distributions={"load": stats.norm(0.5, 0.1), **fixed})
    assert (found["mean"], found["sd"]) == pytest.approx((6.5, 0.2), abs=0.005)
    drawn = MODEL.propagate(input_samples={"load": [0, 1] * 50}, distributions=fixed)
    assert (drawn["mean"], drawn["sd"]) == pytest.approx((6.5, 1), abs=0.05)
    tied = {("load", "span.mm"): 0.9}
    laws = {"load": stats.norm(0, 1), "span.mm": stats.norm(0, 1), "metal": "tin"}
    variance = 5 - 4 * 2 * np.sin(np.pi * 0.9 / 6)
    found = MODEL.propagate(distributions=laws, correlations=tied)
    assert found["sd"] ** 2 == pytest.approx(variance, rel=0.03)


def test_a_design_takes_a_distribution() -> None:
    runs = lk.design(200, {"load": stats.norm(4000, 300), "span": "normal(2, 0.1)"})
    assert (np.mean(runs["load"]), np.std(runs["load"])) == pytest.approx((4000, 300), rel=0.03)
    assert np.std(runs["span"]) == pytest.approx(0.1, rel=0.03)


def planes(x: np.ndarray) -> np.ndarray:
    return np.column_stack([np.sin(2 * x[:, 0]) + x[:, 1], x[:, 0] * x[:, 1], x[:, 1] ** 2])


def test_several_responses_predict_what_each_does() -> None:
    model, points = lk.Model.fit(X, planes(X), method="ordinary", noise=1e-4), X[:4] / 2
    joint, paths = model.predict_covariance(points), model.sample(points, 4000)
    for j in range(3):
        one = model.response(j)
        for all_of, own in (
            (
                model.predict_quantiles(points, [0.1, 0.9]),
                one.predict_quantiles(points, [0.1, 0.9]),
            ),
            (model.predict_gradient(points), one.predict_gradient(points)),
            (model.leave_one_out()[:2], one.leave_one_out()[:2]),
        ):
            np.testing.assert_array_equal(np.array(all_of)[:, :, j], own)
        covariance = one.predict_covariance(points).covariance
        np.testing.assert_array_equal(joint.covariance[:, j, :, j], covariance)
        assert paths[:, j].var(axis=1) == pytest.approx(covariance.diagonal(), rel=0.1)
    assert model.predict_mean_gradient(points[:0]).shape == (0, 3, 2)


def test_a_response_may_lack_some_runs() -> None:
    y = planes(X)
    y[2, 0] = y[5, 1] = y[16, 2] = np.nan
    model = lk.Model.fit(X[:15], y[:15], method="ordinary").extend(X[15:], y[15:])
    np.testing.assert_array_equal(model.data.y, y)
    assert model.predict_mean(X) == pytest.approx(planes(X), abs=0.01)
    for found in (model.leave_one_out(), model.validate(folds=3), model.validate(X, y)):
        np.testing.assert_array_equal(np.isnan(found.residuals), np.isnan(y))
        assert (found.rmse < 0.05).all()


def test_several_responses_take_gradients_and_cheap_runs() -> None:
    a, b = X.T
    slopes = np.moveaxis([[2 * np.cos(2 * a), a**0], [b, a], [0 * a, 2 * b]], -1, 0)
    model = lk.Model.fit(X[:6], planes(X[:6]), method="ordinary", gradients=slopes[:6])
    assert model.predict_mean_gradient(X[:6]) == pytest.approx(slopes[:6], abs=0.01)
    np.testing.assert_array_equal(model.analyse("data")["gradient.y2"], slopes[:6, 1])

    fidelity = np.where(np.arange(18) < 6, 2, 1)
    y = planes(X) * fidelity[:, np.newaxis]
    model = lk.Model.fit(X[:15], y[:15], method="ordinary", fidelity=fidelity[:15])
    model = model.extend(X[15:], y[15:], fidelity=fidelity[15:])
    runs = model.analyse("data")
    for found, given in ((runs["x"], X), (runs["y"], y), (runs["fidelity"], fidelity)):
        np.testing.assert_array_equal(found, given)
    np.testing.assert_array_equal(model.data.y, y[:6])


@pytest.mark.parametrize("kind", [list, np.array, pd.Series, pd.Categorical, pl.Series])
def test_a_response_of_two_words_is_0_and_1(kind: Callable[[list[str]], Any]) -> None:
    passes = X[:, 0] > 0.4
    words = kind(["ok" if each else "crashed" for each in passes])
    model, plain = lk.Model.fit(X, words), lk.Model.fit(X, passes)
    assert list(model.analyse("describe")["outcomes"]["y"]) == ["crashed", "ok"]
    np.testing.assert_array_equal(model.predict(X).mean, plain.predict(X).mean)
    assert model.validate(X, words).brier == plain.validate(X, passes).brier < 0.1
    assert model.extend([[0.9, 0.1]], ["OK"]).row_count == 19
    with pytest.raises(lk.InputError, match="'maybe'"):
        model.extend([[0.9, 0.1]], ["maybe"])
