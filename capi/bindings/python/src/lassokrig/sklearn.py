"""A scikit-learn regressor."""

from __future__ import annotations

import numbers
from collections.abc import Mapping, Sequence
from typing import Any, Literal, overload

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import BaseEstimator, MultiOutputMixin, RegressorMixin
from sklearn.utils import check_random_state, validation

from . import _frames, _inputs
from ._arrays import Floats
from ._errors import InputError, Status
from ._inputs import Inputs, TableLike
from ._model import Model

__all__ = ["LassoKrigRegressor"]


def _has_levels(X: TableLike, options: Mapping[str, Any]) -> bool:
    if options.get("levels") is not None or options.get("categorical") is not None:
        return True
    if not hasattr(X, "columns"):
        return False
    inputs = Inputs.of(X, {})
    inputs.find_levels(X, {})
    return bool(inputs.levels)


def _joined(parts: Sequence[Floats], axis: int) -> Floats:
    """The results of several responses gain an axis, and those of one do not."""
    return parts[0] if len(parts) == 1 else np.stack(parts, axis)


class LassoKrigRegressor(MultiOutputMixin, RegressorMixin, BaseEstimator):  # type: ignore[misc]
    """A lassokrig surrogate with the interface of `GaussianProcessRegressor`.

    Each parameter is the library's option of that name, and None leaves it at its default.
    `options` holds any others. `random_state` gives the seed, unless `seed` is set. After `fit`,
    `model_` is the `lassokrig.Model`.
    """

    def __init__(
        self,
        method: str = "auto",
        *,
        kernel: str | None = None,
        trend: str | None = None,
        degree: int | None = None,
        noise: str | ArrayLike | None = None,
        seed: int | None = None,
        threads: int | None = None,
        options: Mapping[str, Any] | None = None,
        random_state: Any = None,
    ) -> None:
        self.method = method
        self.kernel = kernel
        self.trend = trend
        self.degree = degree
        self.noise = noise
        self.seed = seed
        self.threads = threads
        self.options = options
        self.random_state = random_state

    def _validated(self, *arrays: TableLike, **checks: int) -> Any:
        # A method until scikit-learn 1.6, and a function since.
        validate = getattr(validation, "validate_data", None) or type(self)._validate_data
        return validate(self, *arrays, dtype=np.float64, **checks)

    def _points(self, X: TableLike) -> Any:
        validation.check_is_fitted(self, "model_")
        return X if self.model_._inputs.levels else self._validated(X, reset=False)

    def _options(self) -> dict[str, Any]:
        named = self.get_params(deep=False)
        options, state = dict(named.pop("options") or {}), named.pop("random_state")
        if repeated := sorted(options.keys() & named.keys()):
            message = f"give {repeated[0]} as a parameter of the regressor, not in options"
            raise InputError(message, Status.OPTION)
        if self.seed is None and state is not None:
            is_seed = isinstance(state, numbers.Integral)
            named["seed"] = state if is_seed else check_random_state(state).randint(2**31)
        return {**named, **options}

    def fit(self, X: TableLike, y: ArrayLike) -> LassoKrigRegressor:
        """Fits one response, or one for each column of `y`.

        A frame's columns of words and its categoricals are categorical inputs.
        """
        options = self._options()
        _inputs.name_responses(y, options)
        if _has_levels(X, options):
            # scikit-learn's checks take only numbers, so it is shown the labels alone.
            frame = _frames.as_frame(X)
            blank = np.zeros(np.shape(X)) if frame is None else dict.fromkeys(frame.labels, [0.0])
            self._validated(blank if frame is None else getattr(X, "from_pydict", type(X))(blank))
        else:
            X, y = self._validated(X, y, y_numeric=True, multi_output=True, ensure_min_samples=2)
            options.setdefault("input_names", getattr(self, "feature_names_in_", None))
        self.model_ = Model.fit(X, y, **options)
        return self

    def _responses(self) -> list[Model]:
        return [self.model_.response(k) for k in range(self.model_.response_count)]

    @overload
    def predict(
        self, X: TableLike, return_std: Literal[False] = False, return_cov: Literal[False] = False
    ) -> Floats: ...

    @overload
    def predict(
        self, X: TableLike, return_std: bool = False, return_cov: bool = False
    ) -> Floats | tuple[Floats, Floats]: ...

    def predict(
        self, X: TableLike, return_std: bool = False, return_cov: bool = False
    ) -> Floats | tuple[Floats, Floats]:
        """The mean, with the sd or covariance of the underlying function (noise left out)."""
        if return_std and return_cov:
            raise InputError("ask for at most one of return_std and return_cov")
        points = self._points(X)
        if return_std:
            return self.model_.predict(points)[:2]
        if return_cov:
            means, covariances = zip(
                *(each.predict_covariance(points) for each in self._responses())
            )
            return _joined(means, -1), _joined(covariances, -1)
        return self.model_.predict_mean(points)

    def sample_y(self, X: TableLike, n_samples: int = 1, random_state: Any = 0) -> Floats:
        """Draws of the function at the rows of `X`. The last axis counts the draws.

        Several responses are drawn independently of each other.
        """
        points, state = self._points(X), check_random_state(random_state)
        draws = [each.sample(points, n_samples, state.randint(2**31)) for each in self._responses()]
        return _joined(draws, 1)
