"""Cheap runs and gradients in SMT, with its defaults."""

from __future__ import annotations

from importlib import import_module
from typing import Any

import numpy as np

from . import problems
from .jobs import Job
from .problems import Data
from .work import Work


def multi_fidelity(job: Job, data: Data) -> Work:
    """MFK needs the costly runs' points among the cheap ones."""
    mfk = import_module("smt.applications.mfk").MFK
    cheap_x, cheap_y = problems.cheap_runs(job.function, data)

    def fit() -> Any:
        model = mfk(theta0=[1.0] * job.inputs, print_global=False)
        model.set_training_values(cheap_x, cheap_y, name=0)
        model.set_training_values(data.x, data.y)
        model.train()
        return model

    return Work(fit, lambda model: model.predict_values(data.test_x))


def gradient_enhanced(job: Job, data: Data) -> Work:
    gekpls = import_module("smt.surrogate_models").GEKPLS
    box = import_module("smt.design_space").DesignSpace(np.array([[0.0, 1.0]] * job.inputs))
    slopes = problems.gradients(job.function, data)

    def fit() -> Any:
        model = gekpls(design_space=box, extra_points=1, print_global=False)
        model.set_training_values(data.x, data.y)
        for k in range(job.inputs):
            model.set_training_derivatives(data.x, slopes[:, k], k)
        model.train()
        return model

    return Work(fit, lambda model: model.predict_values(data.test_x))
