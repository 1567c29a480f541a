"""What can be read from a model, and its predictions."""

from __future__ import annotations

import functools
from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _callbacks, _frames, raw
from ._arrays import Floats
from ._inputs import Inputs, TableLike
from ._levels import Levels
from ._library import Handle, call, lib, read_integer, read_shape, read_text, read_texts
from ._member import Member
from ._named import Entries, Result
from ._results import Gradient, JointPrediction, Prediction, Quantiles, TrainingData, preformatted
from ._table import Table

_Model = TypeVar("_Model", bound="ReadableModel")
_ByPoint = TypeVar("_ByPoint", Prediction, Quantiles, Gradient)


class ReadableModel(Handle):
    _free = lib.lkr_model_free
    _threads = 0
    _labels: Sequence[Any] | None = None

    def _derived(self: _Model, function: Any, *arguments: Any) -> _Model:
        model = self._make(function, *arguments, keep=self._keep)
        model._threads, model._labels = self._threads, self._labels
        return model

    @functools.cached_property
    def _inputs(self) -> Inputs:
        names, levels = self.input_names, self.levels
        found = {j: Levels(levels[name]) for j, name in enumerate(names) if name in levels}
        return Inputs(names, self._labels, found)

    def _points(self, x: TableLike) -> _arrays.Table:
        if isinstance(x, Table):
            return _arrays.table(Entries.of(self, "encode", x, {}).value("x"))
        return self._inputs.table(x)

    def _call(self, function: Any, *arguments: Any) -> None:
        if self._keep is None:
            return call(function, self, *arguments)
        with _callbacks.interruptible():
            return call(function, self, *arguments)

    @property
    def row_count(self) -> int:
        """The number of training rows."""
        return read_shape(lib.lkr_model_shape, self)[0]

    @property
    def input_count(self) -> int:
        """The number of inputs."""
        return read_shape(lib.lkr_model_shape, self)[1]

    @property
    def input_names(self) -> list[str]:
        """Those of the frame that was fitted or of the option `input_names`, or x1, x2, ..."""
        return read_texts(self.input_count, lib.lkr_model_input_name, self)

    @property
    def levels(self) -> dict[str, list[str]]:
        """The levels of each categorical input."""
        return {
            name: read_texts(count, lib.lkr_model_level_name, self, j)
            for j, name in enumerate(self.input_names)
            if (count := read_integer(lib.lkr_model_level_count, self, j))
        }

    @property
    def response_count(self) -> int:
        """The number of responses."""
        return read_integer(lib.lkr_model_response_count, self)

    @property
    def response_name(self) -> str:
        """The name of the only response."""
        return read_text(lib.lkr_model_response_name, self)

    @property
    def response_names(self) -> list[str]:
        """The name of each response."""
        return read_texts(self.response_count, lib.lkr_model_response_name_at, self)

    def response(self: _Model, response: int | str) -> _Model:
        """The model of one response, by name or position. Most analyses need one."""
        return self._derived(lib.lkr_model_response, self, self._response_index(response))

    def _response_index(self, response: int | str) -> int:
        if isinstance(response, str):
            return _frames.position(response, self.response_names, "response")
        return response

    @property
    def memory(self) -> int:
        """About how many bytes it keeps alive."""
        return read_integer(lib.lkr_model_memory, self)

    @property
    def component_count(self) -> int:
        """How many principal components the responses are sums of, or 0 if each has its own fit."""
        return read_integer(lib.lkr_model_component_count, self)

    def _observed(self) -> Floats:
        if self.response_count > 1:
            runs = Result(Entries.of(self, "data", None, {}))
            fidelity = runs.get("fidelity", np.zeros(len(runs["y"])))
            return np.asarray(runs["y"][fidelity == fidelity.max()])
        n, d = read_shape(lib.lkr_model_shape, self)
        y = np.empty(n)
        call(lib.lkr_model_data, self, raw.LKR_ROW_MAJOR, n, d, None, y)
        return y

    @property
    def data(self) -> TrainingData:
        """The runs of the best fidelity. `analyse("data")` gives all that the model holds."""
        x = np.empty(read_shape(lib.lkr_model_shape, self))
        call(lib.lkr_model_data, self, raw.LKR_ROW_MAJOR, *x.shape, x, None)
        return TrainingData(self._inputs.from_library(x), self._observed())

    @property
    def method(self) -> str:
        """The option `method` of the fit."""
        return read_text(lib.lkr_model_method, self)

    @property
    def solver(self) -> str:
        """How it predicts: "exact", or "vecchia", from a low-rank fit, near rows, or both."""
        return read_text(lib.lkr_model_solver, self)

    def summary(self) -> str:
        """Some lines for a person to read. A notebook shows them for the model."""
        return read_text(lib.lkr_model_summary, self)

    @property
    def warnings(self) -> list[str]:
        """What you should know about the fit, a sentence each."""
        count = read_integer(lib.lkr_model_warning_count, self)
        return read_texts(count, lib.lkr_model_warning, self)

    @property
    def members(self) -> list[Member]:
        """The fits that are blended, heaviest first. Only `auto` gives more than one."""
        return [Member(self, i) for i in range(read_integer(lib.lkr_model_member_count, self))]

    def __repr__(self) -> str:
        sizes = f"{self.row_count} rows, {self.input_count} inputs"
        responses = f", {self.response_count} responses" if self.response_count > 1 else ""
        return f"<lassokrig.Model: {self.method}, {sizes}{responses}>"

    def _repr_html_(self) -> str:
        return preformatted(self.summary())

    @functools.cached_property
    def _block_shape(self) -> tuple[int, int]:
        """The points that one call predicts, and the responses."""
        return min(max(2**32 // self.row_count**2, 256), 2**16), self.response_count

    def _predict(self, x: TableLike, count: int) -> Floats:
        """The first `count` of mean, sd and sd_observed, in blocks that Ctrl-C can come between."""
        points, (block, responses) = self._points(x), self._block_shape
        outputs = np.empty((count, points.rows, responses))
        # Given the whole table, the library names the right row in its message.
        if points.rows <= block or not np.isfinite(points.values).all():
            block = max(points.rows, 1)
        for start in range(0, max(points.rows, 1), block):
            rows = points.values[start : start + block]
            wanted = [*outputs[:, start : start + block], None, None][:3]
            if responses == 1:
                self._call(lib.lkr_model_predict_observed, *_arrays.table(rows), *wanted)
            else:
                part = _arrays.by_rows(rows)
                self._call(lib.lkr_model_predict_responses, *part, responses, *wanted)
        return outputs if responses > 1 else outputs[:, :, 0]

    @functools.cached_property
    def _response_axes(self) -> list[list[str]]:
        return [self.response_names] if self.response_count > 1 else []

    def _labelled(self, found: _ByPoint, x: Any, *last_axis: Sequence[Any]) -> _ByPoint:
        found._axes = [*self._response_axes, *last_axis]
        # With several inputs, a series is one point, and its index names the inputs.
        if hasattr(x, "iloc") and (x.ndim == 2 or len(self._inputs.names) == 1):
            found._index = x.index
        return found

    def predict(self, x: TableLike) -> Prediction:
        """The mean, its sd, and the sd of a new measurement, at each row of `x`.

        A frame's columns are matched by name. With several responses, each has a column.
        """
        return self._labelled(Prediction(*self._predict(x, 3)), x)

    def predict_mean(self, x: TableLike) -> Floats:
        """The mean alone, which costs much less."""
        return self._predict(x, 1)[0, ...]

    def _of_each(self, x: TableLike, names: list[str], **options: Any) -> list[Floats]:
        """For several responses: these entries of the analysis, with an axis for the responses."""
        table = self._inputs.as_table(self._points(x).values)
        found = Result(Entries.of(self, "predict", table, {"outputs": "mean", **options}))
        each = (found[name] for name in names)
        return [np.stack(list(one.values()), 1) if isinstance(one, dict) else one for one in each]

    def predict_quantiles(self, x: TableLike, probabilities: ArrayLike) -> Quantiles:
        """Unlike the mean and the sd, an interval such as [0.025, 0.975] follows a skew."""
        wanted = _arrays.vector(np.atleast_1d(probabilities), "probabilities")
        if self.response_count > 1 and len(wanted) > 0:
            names = ["quantiles", "quantiles_observed"]
            found = Quantiles(*self._of_each(x, names, quantiles=wanted))
        else:
            points = self._points(x)
            found = Quantiles(points.output(len(wanted)), points.output(len(wanted)))
            self._call(lib.lkr_model_predict_quantiles, *points, len(wanted), wanted, *found)
        return self._labelled(found, x, wanted.tolist())

    def predict_gradient(self, x: TableLike) -> Gradient:
        """The derivatives of the mean and of the sd by each input, in the model's order."""
        if self.response_count > 1:
            names = ["gradient", "sd_gradient"]
            gradient = Gradient(*self._of_each(x, names, outputs=names))
        else:
            points = self._points(x)
            gradient = Gradient(points.output(points.columns), points.output(points.columns))
            self._call(lib.lkr_model_predict_gradient, *points, *gradient)
        return self._labelled(gradient, x, self._inputs.names)

    def predict_mean_gradient(self, x: TableLike) -> Floats:
        """The derivatives of the mean alone."""
        if self.response_count > 1:
            return self._of_each(x, ["gradient"], outputs="gradient")[0]
        points = self._points(x)
        gradient = points.output(points.columns)
        self._call(lib.lkr_model_predict_gradient, *points, gradient, None)
        return gradient

    def predict_covariance(self, x: TableLike) -> JointPrediction:
        """The mean, and the covariance of the function between the rows of `x`.

        With r responses and m rows, they have the shapes (m, r) and (m, r, m, r).
        """
        if self.response_count > 1:
            names = ["mean", "covariance"]
            mean, covariance = self._of_each(x, names, outputs=names)
            blocks = covariance.reshape(mean.shape[::-1] * 2)
            return JointPrediction(mean, blocks.transpose(1, 0, 3, 2))
        points = self._points(x)
        joint = JointPrediction(np.empty(points.rows), points.output(points.rows))
        self._call(lib.lkr_model_predict_covariance, *points, *joint)
        return joint

    def sample(self, x: TableLike, draws: int, seed: int = 1) -> Floats:
        """Draws of the function at the rows of `x`, a column each."""
        if self.response_count > 1:
            return self._of_each(x, ["paths"], paths=draws, seed=seed)[0]
        points = self._points(x)
        samples = points.output(max(draws, 0))
        self._call(lib.lkr_model_sample, *points, seed, draws, samples)
        return samples
