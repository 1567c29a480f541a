"""The form in which each program offers a task, and the settings that all of them share."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from .problems import Floats

# Prediction is timed on one model, so that all programs should give the same answers.
FIXED_LENGTH_SCALE = 1.5
LARGE_LENGTH_SCALE = 0.5
FIXED_NOISE = 1e-3
CHAOS_MAX_DEGREE = 6

# Where adelie's path of 100 penalties ends, as a share of the first.
LEAST_PENALTY = 0.01


class Work(NamedTuple):
    run: Callable[[], Any]  # The part that is timed.
    test_predictions: Callable[[Any], Floats]  # From what `run` returned.
