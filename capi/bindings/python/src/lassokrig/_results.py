"""What a model's methods return. Each is a tuple, so it can be unpacked."""

from __future__ import annotations

import html
import os
import pathlib
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats
from ._named import Entries


class _ByPoint:
    """Labels a tuple of arrays of one shape, which have a row for each point."""

    _index: Any = None
    _axes: Sequence[Sequence[Any]] = ()  # The labels along each axis but the first.
    _asdict: Any

    def to_frame(self) -> Any:
        """A pandas frame with a row for each point, and the index of points that had one.

        Each field is a column. If the arrays have more axes, the columns have a level for each:
        `frame["mean", "stress"]` is the mean of one of several responses.
        """
        import pandas

        fields = self._asdict()
        rows, *sizes = np.shape(next(iter(fields.values())))
        if not sizes:
            return pandas.DataFrame(fields, index=self._index)
        columns = pandas.MultiIndex.from_product([list(fields), *(self._axes or map(range, sizes))])
        values = np.stack(list(fields.values()), 1).reshape(rows, len(columns))
        return pandas.DataFrame(values, index=self._index, columns=columns)


class _Prediction(NamedTuple):
    mean: Floats
    sd: Floats
    sd_observed: Floats


class Prediction(_Prediction, _ByPoint):
    """The mean, the sd of the underlying function, and the sd of a new measurement."""


class _Quantiles(NamedTuple):
    quantiles: Floats
    observed: Floats


class Quantiles(_Quantiles, _ByPoint):
    """Those of the function and of a new measurement, with a column for each probability."""


class _Gradient(NamedTuple):
    mean: Floats
    sd: Floats


class Gradient(_Gradient, _ByPoint):
    """Derivatives of the mean and the sd, with a row for each point and a column for each input."""


class JointPrediction(NamedTuple):
    """The normal distribution of the function at several points."""

    mean: Floats
    covariance: Floats


class TrainingData(NamedTuple):
    """The table that a model was fitted to."""

    x: Floats
    y: Floats


def score(figure: str, observed: Floats | float, residuals: Floats, sd: Floats) -> Any:
    """One of the library's figures of accuracy, for each column of `residuals`."""
    responses = np.arange(np.shape(residuals)[1]) if np.ndim(residuals) > 1 else 0
    columns = (each.ravel("F") for each in np.broadcast_arrays(responses, observed, residuals, sd))
    table = dict(zip(["response", "observed", "residuals", "sd"], columns))
    return Entries.of(None, "score", table, {}).value(f"by_response.{figure}")


class _Validation(NamedTuple):
    residuals: Floats
    sd: Floats
    q2: Any


class Validation(_Validation):
    """Each response less its prediction, the sd of that residual, and Q².

    With several responses the arrays have a column for each, and each figure is an array.
    """

    _observed: Floats | float = 0.0

    @classmethod
    def _of(cls, observed: Floats, residuals: Floats, sd: Floats, q2: Any) -> Validation:
        self = cls(residuals, sd, q2)
        self._observed = observed
        return self

    def _figure(self, name: str) -> Any:
        each = score(name, self._observed, self.residuals, self.sd)
        return each if np.ndim(self.residuals) > 1 else each[0]

    @property
    def rmse(self) -> Any:
        """The root mean squared residual."""
        return self._figure("rmse")

    @property
    def brier(self) -> Any:
        """The Brier score of a binomial model: the mean squared error of its probabilities."""
        return self.rmse**2

    @property
    def max_error(self) -> Any:
        """The size of the largest residual."""
        return self._figure("max_error")

    @property
    def coverage(self) -> Any:
        """The share of the rows that lie within their 95% interval."""
        return self._figure("coverage")

    @property
    def verdict(self) -> Any:
        """What the figures mean for the model's user, in a sentence or two."""
        return self._figure("verdict")


class Moments(NamedTuple):
    """The mean and the variance of the response, with their standard errors."""

    mean: float
    variance: float
    mean_error: float
    variance_error: float


class _ByInput:
    """Names the entries of a tuple of arrays that have one entry for each input."""

    names: Sequence[str] = ()
    _asdict: Any

    def to_dict(self) -> dict[str, dict[str, float]]:
        """By figure and then by input, as in `model.sobol().to_dict()["total"]["load"]`."""
        columns = self._asdict().items()
        return {field: dict(zip(self.names, values.tolist())) for field, values in columns}

    def to_frame(self) -> Any:
        """A pandas frame with a row for each input."""
        import pandas

        return pandas.DataFrame(self._asdict(), index=list(self.names))

    def __str__(self) -> str:
        columns = self._asdict()
        width = max(map(len, self.names), default=0)
        lines = [" " * width + "".join(f"{field:>13}" for field in columns)]
        for name, *row in zip(self.names, *columns.values()):
            lines.append(name.ljust(width) + "".join(f"{value:13.4f}" for value in row))
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        return preformatted(str(self))


class _Sobol(NamedTuple):
    first: Floats
    total: Floats
    first_error: Floats
    total_error: Floats


class Sobol(_Sobol, _ByInput):
    """First-order and total Sobol' indices of the inputs in `names`, with standard errors."""


class SobolGroup(NamedTuple):
    """The shares of the variance that a group of inputs has alone, and has a part in."""

    closed: float
    total: float
    closed_error: float
    total_error: float


class _Shapley(NamedTuple):
    effects: Floats
    errors: Floats


class Shapley(_Shapley, _ByInput):
    """The shares of the variance of the inputs in `names`, which sum to 1, and their errors."""


class EffectCurve(NamedTuple):
    """A line. `is_joint` says that it also holds the effects of inputs that determine this one."""

    x: Floats
    mean: Floats
    is_joint: bool


class Direction(NamedTuple):
    """The sum of each weight times its input, or its logarithm, and its share of the slopes."""

    weights: Floats
    logarithmic: NDArray[np.bool_]
    share: float
    text: str


class _Suggestion(NamedTuple):
    x: Floats
    value: float


class Suggestion(_Suggestion):
    """Where to run next, and the criterion there. `inputs` holds the same point by name."""

    inputs: dict[str, Any]


class Probability(NamedTuple):
    """A probability, with an interval that holds the model's own uncertainty.

    `error` is that of the sampling alone. `outside` is the share of the rarer side of the limit
    that lies beyond the range of the runs.
    """

    value: float
    lower: float
    upper: float
    error: float
    outside: float


class Report(str):
    """One HTML page that needs no other file. A notebook shows it."""

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the page to a file."""
        pathlib.Path(path).write_bytes(self.encode())

    def __repr__(self) -> str:
        return f"<lassokrig.Report: {len(self)} characters of HTML>"

    def _repr_html_(self) -> str:
        # In a frame of its own, the page's styles leave the notebook alone.
        return f'<iframe srcdoc="{html.escape(self)}" width="100%" height="720"></iframe>'


def preformatted(text: str) -> str:
    return f"<pre>{html.escape(text)}</pre>"
