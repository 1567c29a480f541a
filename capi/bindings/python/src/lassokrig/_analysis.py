"""What a model says about its own error and about its inputs."""

from __future__ import annotations

import ctypes
import os
from collections.abc import Sequence
from typing import Any

import numpy as np

from . import _arrays, _callbacks, _frames, _inputs, _missing, raw
from ._arrays import Floats, Integers
from ._errors import InputError, Status, bad_row
from ._inputs import TableLike
from ._library import call, lib, read_integer, read_list, read_reals, read_text
from ._named import Entries, Result
from ._options import running
from ._readable import ReadableModel
from ._results import (
    Direction,
    EffectCurve,
    Moments,
    Report,
    Shapley,
    Sobol,
    SobolGroup,
    Validation,
    score,
)
from ._table import Table


class AnalysableModel(ReadableModel):
    def _runs(self, x: TableLike, y: Any) -> tuple[_arrays.Table, Floats]:
        """More rows of the model's inputs and responses. Without `y`, the frame `x` has both."""
        names = self.response_names
        if y is None:
            if (frame := _frames.as_frame(x, self.input_count + len(names))) is None:
                raise InputError("give y, or a frame that holds the responses too")
            x, y = frame, frame._replace(has_order=False)
        else:
            x, y = _inputs.split_off(x, y)
        points = self._points(x)
        responses, words = _inputs.responses(y, points.rows, names)
        if responses.shape[1] != len(names):
            raise InputError(f"y has {responses.shape[1]} columns, but {len(names)} are needed")
        if words:
            table = _missing.as_table(self._inputs, points, names, responses, words)
            responses = self.analyse("encode", table)["y"]
        return points, responses

    def analyse(self, name: str, table: TableLike = None, **options: Any) -> Result:
        """Runs one of the library's analyses by its name. An array stands for the inputs."""
        if not (table is None or isinstance(table, Table) or _frames.as_frame(table)):
            table = self._inputs.as_table(self._inputs.table(table).values)
        self._inputs.flatten_tables(options)
        return Result(Entries.of(self, name, table, options))

    def propagate(self, **options: Any) -> Result:
        """The distribution of the responses, as the inputs follow `distributions`."""
        return self.analyse("propagate", **options)

    def calibrate(self, measurements: TableLike, **options: Any) -> Result:
        """The posterior of the inputs in `parameters`, from a frame of measurements."""
        return self.analyse("calibrate", measurements, **options)

    def sharpen(self, measurements: TableLike, **options: Any) -> Result:
        """The runs that would narrow the posterior of `calibrate` most."""
        return self.analyse("sharpen", measurements, **options)

    def _validation(self, found: Result) -> Validation:
        q2 = found["by_response.q2"] if self.response_count > 1 else found["q2"]
        return Validation._of(found["observed"], found["residuals"], found["sd"], q2)

    def leave_one_out(self) -> Validation:
        """In closed form. Optimistic, since terms and parameters were chosen on all rows."""
        if self.response_count > 1:
            return self._validation(self.analyse("leave_one_out"))
        residuals, sd = np.empty((2, self.row_count))
        with _callbacks.interruptible():
            (q2,) = read_reals(1, lib.lkr_model_leave_one_out, self, len(sd), residuals, sd)
        return Validation._of(self._observed(), residuals, sd, q2)

    def _test(self, x: TableLike, y: Any) -> tuple[Floats, Floats, Floats, Floats]:
        points, observed = self._runs(x, y)
        if points.rows == 0:
            raise InputError("the test table has no rows", Status.DATA)
        if (is_bad := np.isinf(observed).any(axis=1) | np.isnan(observed).all(axis=1)).any():
            row = int(is_bad.argmax())
            raise bad_row(f"the response in row {row + 1} is not a finite number", row)
        mean, _, sd = self._predict(points, 3).reshape(3, *observed.shape)
        residuals = observed - mean
        return observed, residuals, sd, score("q2", observed, residuals, sd)

    def _cross_validate(self, options: dict[str, Any]) -> tuple[Floats, Floats, Floats, Floats]:
        shape = self.row_count, self.response_count
        figures = np.empty(shape), np.empty(shape), np.empty(shape[1])
        with running(options) as handle:
            call(
                lib.lkr_model_validate_responses, handle, self, raw.LKR_ROW_MAJOR, *shape, *figures
            )
        return self._observed().reshape(shape), *figures

    def validate(self, x: TableLike = None, y: Any = None, **options: Any) -> Validation:
        """The error on a test table, or else by K-fold validation that repeats the whole fit.

        Leave `y` out if the frame `x` holds the responses under their names.
        """
        if x is None and y is not None:
            raise InputError("a test table needs x as well as y")
        if isinstance(x, Table) and y is None:
            return self._validation(self.analyse("validate", x, **options))
        if x is not None and (idle := [key for key, value in options.items() if value is not None]):
            raise InputError(f"option '{idle[0]}' does not apply to a test table", Status.OPTION)
        observed, residuals, sd, q2 = (
            self._cross_validate(options) if x is None else self._test(x, y)
        )
        if len(q2) > 1:
            return Validation._of(observed, residuals, sd, q2)
        return Validation._of(observed[:, 0], residuals[:, 0], sd[:, 0], float(q2[0]))

    @property
    def outliers(self) -> Integers:
        """The rows whose response the other rows contradict."""
        return read_list(np.int64, lib.lkr_model_outliers, self)

    def distance(self, x: TableLike) -> Floats:
        """From each row of `x` to the nearest run. Above about 2 the model extrapolates."""
        points = self._points(x)
        distances = np.empty(points.rows)
        self._call(lib.lkr_model_distance, *points, distances)
        return distances

    @property
    def dependence(self) -> str:
        """How the inputs depend on each other in the runs. It is empty if they do not."""
        return read_text(lib.lkr_model_dependence, self)

    def report(self, path: str | os.PathLike[str] | None = None, **options: Any) -> Report:
        """The page of `lassokrig report`, which a notebook shows. With `path`, it is saved too."""
        with running(options) as handle:
            page = Report(read_text(lib.lkr_model_report, handle, self))
        if path is not None:
            page.save(path)
        return page

    def moments(self, **options: Any) -> Moments:
        """The mean and the variance of the prediction, as the inputs follow `distributions`."""
        with running(options) as handle:
            return Moments(*read_reals(4, lib.lkr_model_moments, handle, self))

    def sobol(self, **options: Any) -> Sobol:
        """Each input's share of the variance, alone and with its interactions."""
        indices = Sobol(*np.empty((4, self.input_count)))
        indices.names = self.input_names
        with running(options) as handle:
            call(lib.lkr_model_sobol, handle, self, self.input_count, *indices)
        return indices

    def _positions(self, inputs: Sequence[int | str]) -> list[int]:
        names = self._inputs.names
        return [_frames.position(j, names, "input") if isinstance(j, str) else j for j in inputs]

    def sobol_group(self, inputs: Sequence[int | str], **options: Any) -> SobolGroup:
        """The Sobol' indices of a group of inputs, given by name or position."""
        group = _arrays.integers(self._positions(inputs), "inputs", 1)
        with running(options) as handle:
            shares = read_reals(4, lib.lkr_model_sobol_group, handle, self, len(group), group)
        return SobolGroup(*shares)

    def shapley(self, **options: Any) -> Shapley:
        """Each input's share of the variance, also where the inputs depend on each other."""
        shares = Shapley(*np.empty((2, self.input_count)))
        shares.names = self.input_names
        with running(options) as handle:
            call(lib.lkr_model_shapley, handle, self, self.input_count, *shares)
        return shares

    def samples_runs(self, **options: Any) -> bool:
        """Whether `shapley` and `report` vary the inputs together as the runs do."""
        answer = ctypes.c_int32()
        with running(options) as handle:
            call(lib.lkr_model_samples_runs, handle, self, answer)
        return bool(answer.value)

    def effect_curve(self, input: int | str) -> EffectCurve:
        """What an input, given by name or position, does to the mean where the runs are."""
        (j,) = self._positions([input])
        count, is_joint = ctypes.c_int64(), ctypes.c_int32()
        self._call(lib.lkr_model_effect_curve, j, 0, None, None, count, None)
        x, mean = np.empty((2, count.value))
        self._call(lib.lkr_model_effect_curve, j, len(x), x, mean, None, is_joint)
        if levels := self._inputs.levels.get(j):
            x = levels.values[x.astype(int)]
        return EffectCurve(x, mean, bool(is_joint.value))

    def _direction(self, index: int) -> Direction:
        weights, flags = np.empty(self.input_count), np.empty(self.input_count, np.int32)
        (share,) = read_reals(1, lib.lkr_model_direction, self, index, len(flags), weights, flags)
        text = read_text(lib.lkr_model_direction_text, self, index)
        return Direction(weights, flags.astype(bool), share, text)

    @property
    def directions(self) -> list[Direction]:
        """The combinations of the inputs that the mean is mostly a function of, if any."""
        count = read_integer(lib.lkr_model_direction_count, self)
        return [self._direction(index) for index in range(count)]
