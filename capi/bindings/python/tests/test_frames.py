"""Data frames: names, categories and several responses."""

import html
import pickle
from pathlib import Path

import lassokrig as lk
import numpy as np
import pandas as pd
import pytest

RUNS = pd.DataFrame(lk.latin_hypercube(18, [0, 0], [1, 1]), columns=["load", "span"])
RUNS["stress"] = 1 + 2 * RUNS["load"] - RUNS["span"]
X, Y = RUNS[["load", "span"]], RUNS["stress"]
PLANE = lk.Model.fit(X, Y, method="universal")

MIXED = X.assign(material=["steel", 'a, "b"', "alu"] * 6)
SHIFTED = Y + MIXED["material"].map({"steel": 0, 'a, "b"': 5, "alu": -3})


@pytest.mark.parametrize(
    "model", [PLANE, pickle.loads(pickle.dumps(PLANE)), lk.Model.from_bytes(PLANE.to_bytes())]
)
def test_columns_are_matched_by_name(model: lk.Model) -> None:
    assert (model.input_names, model.response_name) == (["load", "span"], "stress")
    shuffled = RUNS.iloc[:, ::-1].assign(remark="text")
    for table in (X.iloc[:, ::-1], shuffled, shuffled.to_dict("list"), shuffled.to_records()):
        assert model.predict(table).mean == pytest.approx(Y)
    for point in ({"span": 1, "load": 3}, pd.Series({"span": 1, "load": 3})):
        assert model.predict_mean(point) == pytest.approx([6])
    assert model.predict_mean_gradient(shuffled)[0] == pytest.approx([2, -1])
    with pytest.raises(ValueError, match="no column 'span': its columns are 'stress', 'load'"):
        model.predict(RUNS[["stress", "load"]])
    with pytest.raises(ValueError, match="two columns 'load'"):
        model.predict(RUNS[["load", "span", "load"]])


def test_paths_and_bases_match_columns_too() -> None:
    path, basis = lk.Path.fit(X, Y), lk.Basis.polynomial(X, degree=1)
    assert path.column_names == basis.term_names[1:] == ["load", "span"]
    assert path.predict(X.iloc[:, ::-1], lambda_=0) == pytest.approx(Y)
    np.testing.assert_array_equal(basis.evaluate(X.iloc[:, ::-1]), basis.evaluate(X.to_numpy()))


@pytest.mark.filterwarnings("error")
def test_what_went_by_position_in_version_1_0_still_does() -> None:
    def fit(x: object, **options: object) -> lk.Model:
        return lk.Model.fit(x, Y, method="universal", **options)

    assert fit(X.to_numpy()).predict_mean(X) == pytest.approx(Y)
    assert fit(X, input_names=["span", "s"]).predict_mean(X) == pytest.approx(Y)
    assert fit(X, trend="1, x1, x2").predict_mean(X.iloc[:, ::-1]) == pytest.approx(Y)
    assert PLANE.predict_mean(pd.DataFrame(X.to_numpy())) == pytest.approx(Y)
    for labels in (["a", "a"], ["", "b"], [7, 3]):
        unfit = X.set_axis(labels, axis=1)
        assert fit(unfit).predict_mean(unfit) == pytest.approx(Y)
    assert fit(X.astype(str)).predict_mean(X) == pytest.approx(Y)
    for model, labels in (
        (PLANE, ["p", "q"]),
        (PLANE, ["load", "q"]),
        (fit(X.to_numpy()), ["x2", "x1"]),
    ):
        with pytest.warns(UserWarning, match="by position") as caught:
            assert model.predict_mean(X.set_axis(labels, axis=1)) == pytest.approx(Y)
        assert caught[0].filename == __file__


def test_validation_on_a_test_table() -> None:
    test = pd.DataFrame({"stress": [1, 3, 0, 4], "span": [0, 0, 1, 1], "load": [0, 1, 0, 1]})
    for found in (
        PLANE.validate(test),
        PLANE.validate(test, "stress"),
        PLANE.validate(test[["load", "span"]].to_numpy(), test["stress"]),
    ):
        assert found.residuals == pytest.approx([0, 0, 0, 2], abs=1e-9)
        assert (found.q2, found.rmse, found.max_error) == pytest.approx((1 - 1 / 2.5, 1, 2))
        assert found.coverage == 0.75
    with pytest.raises(ValueError, match="'folds' does not apply"):
        PLANE.validate(test, folds=2)
    with pytest.raises(ValueError, match="row 2"):
        PLANE.validate(test, [1, np.nan, 0, 4])
    with pytest.raises(ValueError, match="no column 'stress'"):
        PLANE.validate(X)


def test_results_have_names() -> None:
    model = lk.Model.fit(RUNS, "stress", method="sparse", distributions="uniform(0, 1)")
    indices = pickle.loads(pickle.dumps(model.sobol()))
    assert indices.to_dict()["total"] == pytest.approx({"load": 0.8, "span": 0.2})
    assert indices.to_frame().loc["span", "first"] == pytest.approx(0.2)
    assert str(indices).splitlines()[1].split()[:2] == ["load", "0.8000"]
    assert len(indices) == 4
    assert model.sobol_group(["span"]).closed == pytest.approx(0.2)
    suggestion = PLANE.suggest(max_evaluations=100)
    assert suggestion.inputs == dict(zip(["load", "span"], suggestion.x))


def test_a_notebook_shows_the_summary_as_text() -> None:
    shown = lk.Model.fit(X, Y.rename("<b>"), method="universal")._repr_html_()
    assert "&lt;b&gt;" in shown and "<b>" not in shown


def test_the_report_is_saved_and_shown_in_a_frame_of_its_own(tmp_path: Path) -> None:
    page = PLANE.report(tmp_path / "é.html", samples=64)
    assert "<svg" in page and "stress" in page
    assert (tmp_path / "é.html").read_text(encoding="utf-8") == page
    assert html.unescape(page._repr_html_().split('"')[1]) == page


@pytest.mark.parametrize("dtype", [object, "string", "category"])
def test_words_are_levels(dtype: object) -> None:
    frame = MIXED.astype({"material": dtype})
    model = lk.Model.from_bytes(lk.Model.fit(frame, SHIFTED, method="universal").to_bytes())
    assert model.levels == {"material": ['a, "b"', "alu", "steel"]}
    recoded = frame.astype({"material": pd.CategoricalDtype(["steel", "alu", "tin", 'a, "b"'])})
    for table in (recoded.iloc[:, ::-1], frame.to_numpy(), frame.to_numpy().tolist(), model.data.x):
        assert model.predict_mean(table) == pytest.approx(SHIFTED)
    assert model.predict_mean([3, 1, "alu"]) == pytest.approx([3])
    with pytest.raises(ValueError, match="row 1 of column 'material' is 'tin', but .* 'steel'"):
        model.predict({"load": 0, "span": 0, "material": "tin"})
    with pytest.raises(ValueError, match="row 2"):
        model.predict(frame.assign(material=frame["material"].mask(frame.index == 1)))


def test_levels_that_are_numbers_stand_for_themselves() -> None:
    frame = X.assign(teeth=[1, 2, 12] * 6)
    y = Y + frame["teeth"].map({1: 0, 2: 5, 12: -3})
    for table, options in (
        (frame.astype({"teeth": "category"}), {"categorical": "teeth"}),
        (frame, {"categorical": "teeth"}),
        (frame.to_numpy(), {"categorical": [2]}),
        (frame, {"levels": ["", "", "1, 2, 12"]}),
    ):
        model = lk.Model.fit(table, y, method="universal", **options)
        assert list(model.levels.values()) == [["1", "2", "12"]]
        assert model.predict_mean(frame.to_numpy()) == pytest.approx(y)
        np.testing.assert_array_equal(model.data.x, frame)
    assert not lk.Model.fit(frame.astype({"teeth": "category"}), y, method="universal").levels


@pytest.mark.parametrize(
    ("column", "message"),
    [
        (["1.5", "2..5", "3"] * 6, "'2..5' among its numbers"),
        ([f"run {i}" for i in range(18)], "another word in every row"),
        (["steel", "", "alu"] * 6, "NaN in row 2"),
        (pd.date_range("2020", periods=18), "dates"),
    ],
)
def test_a_column_that_is_no_input_is_refused(column: object, message: str) -> None:
    with pytest.raises(ValueError, match=message):
        lk.Model.fit(X.assign(odd=column), Y)


def test_several_responses() -> None:
    runs = RUNS.assign(mass=3 * RUNS["span"])
    both = runs[["stress", "mass"]]
    for model in (
        lk.Model.fit(runs[:12], ["stress", "mass"], method="universal").extend(runs[12:]),
        lk.Model.fit(X[:12], both[:12], method="universal").extend(X[12:], both.iloc[12:, ::-1]),
    ):
        assert model.response_names == ["stress", "mass"]
        assert model.data.y == pytest.approx(both.to_numpy())
        assert model.predict_mean(np.resize(X, (70_002, 2)))[-18:] == pytest.approx(both.to_numpy())
        assert model.response("mass").predict_mean(runs) == pytest.approx(runs["mass"])
        assert model.validate(runs.assign(mass=runs["mass"] + 1)).rmse == pytest.approx([0, 1])
    assert model.extend([3, 1], [6, 3]).data.y[-1] == pytest.approx([6, 3])
    with pytest.raises(ValueError, match="no column 'cost', 'size'"):
        lk.Model.fit(runs, ["cost", "size"])
    with pytest.raises(ValueError, match="no response 'cost'"):
        model.response("cost")
    assert lk.Model.fit(X, both[["mass"]], method="universal").predict_mean(X).shape == (18,)


def test_an_option_takes_a_table_of_points() -> None:
    def saved(failed: object) -> bytes:
        return lk.Model.fit(MIXED, SHIFTED, method="universal", failed_runs=failed).to_bytes()

    named = pd.DataFrame({"material": ["alu", "steel"], "span": [0.2, 0.4], "load": [0.1, 0.3]})
    assert saved(named) == saved("0.1, 0.2, 1, 0.3, 0.4, 2") != saved(None) == saved(named[:0])
    with pytest.raises(ValueError, match="2 columns"):
        saved(np.zeros((3, 2)))


def test_a_frame_of_gradients_goes_by_name_or_else_by_position() -> None:
    slopes = pd.DataFrame({"load": [2, None, 2, 2], "span": -1})
    for table in (slopes.iloc[:, ::-1], slopes.add_prefix("by ")):
        model = lk.Model.fit(X[:4], Y[:4], method="ordinary", gradients=table)
        assert model.predict_mean_gradient(X[:1])[0] == pytest.approx([2, -1], rel=0.01)
    with pytest.raises(ValueError, match="'gradients' has 4 columns"):
        lk.Model.fit(X[:4], Y[:4], gradients=slopes.to_numpy().T)


def test_a_prediction_becomes_a_frame_with_the_index_of_its_points() -> None:
    points = pd.DataFrame({"span": [1, 0], "load": [3, 1]}, index=["far", "near"])
    prediction = PLANE.predict(points)
    frame = pickle.loads(pickle.dumps(prediction)).to_frame()
    assert frame["mean"].to_dict() == pytest.approx({"far": 6, "near": 3})
    assert list(frame) == ["mean", "sd", "sd_observed"]
    assert np.array_equal(frame.T, prediction)
    assert repr(prediction).startswith("Prediction(mean=")
    assert list(PLANE.predict(points.loc["far"]).to_frame().index) == [0]
    assert list(PLANE.predict([[3, 1]]).to_frame().index) == [0]
    line = lk.Model.fit(X[["load"]], 2 * X["load"], method="universal")
    assert line.predict(points["load"]).to_frame()["mean"]["far"] == pytest.approx(6)
    slopes = PLANE.predict_gradient(points).to_frame()["mean"]
    assert slopes.loc["near"].to_dict() == pytest.approx({"load": 2, "span": -1})


def test_the_columns_of_a_prediction_have_a_level_for_each_axis() -> None:
    model = lk.Model.fit(RUNS.assign(mass=-2 * Y), ["stress", "mass"], method="universal")
    points = X[5:8]
    frame = model.predict(points).to_frame()
    pd.testing.assert_frame_equal(frame["mean"], pd.DataFrame({"stress": Y, "mass": -2 * Y})[5:8])
    assert model.predict(X[:0]).to_frame().shape == (0, 6)
    assert model.predict_gradient(points).to_frame()["mean", "mass", "span"][7] == pytest.approx(2)
    found = model.predict_quantiles(points, [0.1, 0.9])
    assert np.array_equal(found.to_frame()["observed", "mass", 0.1], found.observed[:, 1, 0])
    assert list(lk.Prediction(*model.predict(points)).to_frame()["sd"]) == [0, 1]
