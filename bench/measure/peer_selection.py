"""Lasso paths and sparse polynomial chaos in the peers."""

from __future__ import annotations

from importlib import import_module
from typing import Any

import numpy as np

from .problems import Data
from .work import CHAOS_MAX_DEGREE, LEAST_PENALTY, Work


def scikit_learn_path(data: Data) -> Work:
    lars_path = import_module("sklearn.linear_model").lars_path
    # Its default of 500 steps would end the larger paths early, and it sizes its output by this.
    steps = 3 * min(data.x.shape)
    return Work(
        lambda: lars_path(data.x, data.y, Gram="auto", method="lasso", max_iter=steps),
        lambda traced: np.asarray(data.test_x @ traced[2][:, -1]),
    )


def mlpack_path(data: Data) -> Work:
    mlpack = import_module("mlpack")
    # A lambda1 of 0 would give LAR and not the Lasso. The data are centred and scaled already.
    settings = {"lambda1": 1e-6, "use_cholesky": True, "no_intercept": True, "no_normalize": True}
    test_x = data.test_x.T.copy()  # Unlike lars_train, lars_predict takes a column for each point.
    return Work(
        lambda: mlpack.lars_train(input_=data.x, responses=data.y, **settings)["output_model"],
        lambda model: mlpack.lars_predict(input_model=model, test=test_x)["predictions"],
    )


def adelie_path(data: Data) -> Work:
    adelie = import_module("adelie")
    settings = {"min_ratio": LEAST_PENALTY, "early_exit": False, "progress_bar": False}
    return Work(
        lambda: adelie.grpnet(data.x, adelie.glm.gaussian(data.y), **settings),
        lambda state: np.asarray(data.test_x @ state.betas[-1].T),
    )


def openturns_chaos(data: Data) -> Work:
    """OpenTURNS fits one degree at a time, so this raises it by the rule that `sparse` follows."""
    ot = import_module("openturns")
    inputs = data.x.shape[1]
    x, y = ot.Sample(data.x), ot.Sample(data.y[:, None])
    distribution = ot.JointDistribution([ot.Uniform(0, 1)] * inputs)

    def fit_degree(basis: Any, degree: int) -> Any:
        size = basis.getEnumerateFunction().getBasisSizeFromTotalDegree(degree)
        selection = ot.LeastSquaresMetaModelSelectionFactory(ot.LARS(), ot.CorrectedLeaveOneOut())
        algorithm = ot.FunctionalChaosAlgorithm(
            x, y, distribution, ot.FixedStrategy(basis, size), ot.LeastSquaresStrategy(selection)
        )
        algorithm.run()
        return algorithm.getResult()

    def fit() -> Any:
        basis = ot.OrthogonalProductPolynomialFactory([ot.LegendreFactory()] * inputs)
        best, least, idle = None, np.inf, 0
        for degree in range(1, CHAOS_MAX_DEGREE + 1):
            result = fit_degree(basis, degree)
            error = min(result.getErrorHistory())
            best, least, idle = (result, error, 0) if error < least else (best, least, idle + 1)
            if idle == 3:
                break
        return best

    return Work(fit, lambda result: np.asarray(result.getMetaModel()(data.test_x)))
