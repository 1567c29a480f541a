"""Predicts at one point after another, for the inner loop of a solver."""

from __future__ import annotations

import ctypes
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from . import _arrays, _callbacks, raw
from ._arrays import Floats
from ._errors import InputError
from ._inputs import TableLike
from ._learner import Learner
from ._library import Handle, call, check, lib, read_shape
from ._readable import ReadableModel


class Evaluation(NamedTuple):
    """A prediction at one point. What was not asked for is None.

    With several responses each has a first axis for them. With one, `jacobian` is the gradient and
    the others are numbers.
    """

    mean: Any
    jacobian: Any
    sd: Any
    sd_observed: Any
    sd_bound: Any


def _is_plain(values: object) -> bool:
    """Whether C can take it as it is. That flag says contiguous, aligned and writable."""
    return type(values) is np.ndarray and values.dtype == np.float64 and values.flags.carray


def _destination(values: Floats | None, name: str, shape: tuple[int, ...]) -> Any:
    if values is None:
        return None
    if not _is_plain(values):
        raise InputError(f"{name} must be a writable, C-contiguous array of float64")
    if values.shape != shape and (1, *values.shape) != shape:
        raise InputError(f"{name} has shape {values.shape}, but {shape} is needed")
    return ctypes.c_double.from_buffer(values.data)


class Evaluator(Handle):
    """A model with work space for one thread. It keeps the model alive until it is closed.

    `responses` lists those that it gives, by name or index. It gives all by default.
    """

    _free = lib.lkr_evaluator_free

    def __init__(self, model: ReadableModel, responses: Sequence[int | str] | None = None) -> None:
        if not isinstance(model, ReadableModel):
            raise TypeError(f"expected a Model, not {model!r}")
        listed = [responses] if isinstance(responses, (int, str)) else responses
        chosen = range(model.response_count) if listed is None else listed
        indices = _arrays.integers([model._response_index(each) for each in chosen], "responses", 1)
        self._open(lib.lkr_evaluator_create, model, len(indices), indices, keep=model._keep)
        self._inputs = model._inputs
        self.input_count, self.response_count = read_shape(lib.lkr_evaluator_shape, self)

    def _point(self, x: Any) -> Floats:
        if _is_plain(x) and x.shape == (self.input_count,):
            return x  # type: ignore[no-any-return]
        table = self._inputs.table([x] if np.isscalar(x) else x)
        if table.rows != 1:
            raise InputError(f"an evaluator takes one point, but x has {table.rows}")
        return np.array(table.values[0])

    def predict_into(
        self,
        x: TableLike,
        mean: Floats | None = None,
        *,
        jacobian: Floats | None = None,
        sd: Floats | None = None,
        sd_observed: Floats | None = None,
        sd_bound: Floats | None = None,
    ) -> None:
        """Fills the arrays that are given with the prediction at the point `x`.

        Each has an entry for each response, and `jacobian` a row. `sd_bound` is never below `sd`,
        and costs much less where there are many rows.
        """
        d, r = self.input_count, self.response_count
        arguments = (
            self._as_parameter_,
            raw.LKR_ROW_MAJOR,
            d,
            ctypes.c_double.from_buffer(self._point(x).data),
            r,
            _destination(mean, "mean", (r,)),
            _destination(jacobian, "jacobian", (r, d)),
            _destination(sd, "sd", (r,)),
            _destination(sd_observed, "sd_observed", (r,)),
            _destination(sd_bound, "sd_bound", (r,)),
        )
        if self._keep is None:
            return check(lib.lkr_evaluator_predict(*arguments))
        with _callbacks.interruptible():
            return call(lib.lkr_evaluator_predict, *arguments)

    def predict(
        self,
        x: TableLike,
        *,
        jacobian: bool = False,
        sd: bool = False,
        sd_observed: bool = False,
        sd_bound: bool = False,
    ) -> Evaluation:
        """As `predict_into`, with new arrays for the mean and for what else is asked for."""
        r = self.response_count
        mean = np.empty(r)
        more = {
            "jacobian": np.empty((r, self.input_count)) if jacobian else None,
            "sd": np.empty(r) if sd else None,
            "sd_observed": np.empty(r) if sd_observed else None,
            "sd_bound": np.empty(r) if sd_bound else None,
        }
        self.predict_into(x, mean, **more)
        found = (mean, *more.values())
        return Evaluation(*(each if each is None or r > 1 else each[0] for each in found))

    def follow(self, learner: Learner) -> None:
        """Moves on to the learner's latest model."""
        if not isinstance(learner, Learner):
            raise TypeError(f"expected a Learner, not {learner!r}")
        check(lib.lkr_evaluator_follow(self._as_parameter_, learner._as_parameter_))
        self._keep = learner._keep

    def close(self) -> None:
        """Frees it now. No other thread may be using it."""
        pointer, self._as_parameter_.value = self._as_parameter_.value, None
        self._free(pointer)

    def __enter__(self) -> Evaluator:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
