"""Fits, extends, saves and loads a surrogate."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import Any

import numpy as np

from . import _arrays, _inputs, _missing
from ._arrays import Floats
from ._errors import InputError, Status
from ._inputs import Inputs, TableLike
from ._library import call, encode, lib, read_bytes
from ._named import Entries, Result
from ._options import running

# Pickles made by version 1.0 look for these here.
from ._results import (  # noqa: F401
    Gradient,
    JointPrediction,
    Moments,
    Prediction,
    Sobol,
    SobolGroup,
    Suggestion,
    TrainingData,
    Validation,
)
from ._studies import AdvisingModel
from ._table import Table


def _unpickle(data: bytes, threads: int, labels: Sequence[Any] | None = None) -> Model:
    model = Model.from_bytes(data).with_threads(threads)
    model._labels = labels
    return model


def _whole_table(table: Table, drop_missing: bool) -> tuple[Any, ...]:
    if drop_missing:
        message = "drop_missing is not for a Table, in which a row without responses has failed"
        raise InputError(message, Status.OPTION)
    return (table,)


def _with_responses(x: _arrays.Table, y: Floats) -> tuple[Any, ...]:
    """The arguments for both tables, which must have one layout."""
    return *x, y.shape[1], np.asarray(y, order=x.order), 0


class Model(AdvisingModel):
    """A fitted surrogate. It never changes, so threads may share it; calls release the GIL."""

    @classmethod
    def fit(
        cls, x: TableLike, y: Any = None, *, drop_missing: bool = False, **options: Any
    ) -> Model:
        """Fits the responses `y` at the rows of `x`.

        `x` is an array, a data frame or a dictionary of columns. Columns of words and pandas'
        categoricals are categorical inputs, and so are those that the keyword `categorical` lists.
        `y` has a column for each response, or names the columns of `x` that hold them. A `Table`
        says by its roles which column is what, and needs no `y`.

        With `drop_missing`, a row without any response is a failed run, and a row that lacks an
        input is left out. Besides the library's options it takes `basis`, a Basis, and
        `progress(stage, fraction)`, which cancels by raising or by returning False.
        """
        labels = None
        if isinstance(x, Table):
            options.update({} if y is None else {"response_names": np.atleast_1d(y).tolist()})
            function, data = lib.lkr_model_fit_table, _whole_table(x, drop_missing)
        elif y is None:
            raise TypeError("give y, or a lassokrig.Table in which a column is the response")
        else:
            x, y = _inputs.split_off(x, y)
            inputs = Inputs.of(x, options)
            inputs.find_levels(x, options)
            _inputs.name_responses(y, options)
            points, labels = inputs.table(x), inputs.labels
            responses, words = _inputs.responses(y, points.rows)
            inputs.flatten_tables(options, responses.shape[1])
            points, responses = _missing.kept(points, responses, options, drop_missing)
            function, data = lib.lkr_model_fit_responses, _with_responses(points, responses)
            if words or np.isnan(responses).any():
                names = _missing.take_names(options, responses.shape[1])
                function = lib.lkr_model_fit_table
                data = (_missing.as_table(inputs, points, names, responses, words),)
        with running(options) as handle:
            keep = getattr(options.get("basis"), "_keep", None)
            model = cls._make(function, handle, *data, keep=keep)
        model._threads = int(float(options.get("threads") or 0))
        model._labels = labels
        return model

    def extend(
        self, x: TableLike, y: Any = None, *, drop_missing: bool = False, **options: Any
    ) -> Model:
        """A new model with more rows. Leave `y` out if the frame `x` holds the responses."""
        data = self._more_runs(x, y, drop_missing, options)
        function = lib.lkr_model_extend_table if len(data) == 1 else lib.lkr_model_extend_responses
        with running(options) as handle:
            return self._derived(function, handle, self, *data)

    def _more_runs(
        self, x: TableLike, y: Any, drop_missing: bool, options: dict[str, Any]
    ) -> tuple[Any, ...]:
        """The arguments for new rows: one Table, or else the parts of two arrays."""
        self._inputs.flatten_tables(options, self.response_count)
        if isinstance(x, Table) and y is None:
            return _whole_table(x, drop_missing)
        points, responses = _missing.kept(*self._runs(x, y), options, drop_missing)
        if np.isnan(responses).any():
            names = self.response_names
            return (_missing.as_table(self._inputs, points, names, responses, {}),)
        return _with_responses(points, responses)

    def with_threads(self, threads: int) -> Model:
        """The same model, predicting on so many threads (0 is all CPUs)."""
        model = self._derived(lib.lkr_model_with_threads, self, threads)
        model._threads = threads
        return model

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Model:
        """Reads a model file, which any language or the tool may have saved."""
        return cls._make(lib.lkr_model_load, encode(os.fsencode(path)))

    @classmethod
    def from_bytes(cls, data: bytes) -> Model:
        """Reads the bytes of a model file."""
        content = memoryview(data).tobytes()
        return cls._make(lib.lkr_model_load_buffer, len(content), content)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a model file, whole or not at all."""
        call(lib.lkr_model_save, self, encode(os.fsencode(path)))

    def export(self, path: str | os.PathLike[str], **options: Any) -> Result:
        """Writes it as C, an FMU or a workbook, by the path's extension, and says what it wrote."""
        file = encode(os.fsencode(path))
        with running(options) as handle:
            return Result(Entries._make(lib.lkr_model_export, handle, self, file))

    def to_bytes(self) -> bytes:
        """The bytes of its model file."""
        return read_bytes(lib.lkr_model_save_buffer, self)

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (self.to_bytes(), self._threads, self._labels)
