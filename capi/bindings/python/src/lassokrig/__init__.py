"""Kriging with a selected trend, LARS paths and sparse polynomial chaos.

A table has a row for each point, and a data frame's columns are matched by name. Options are
keywords: `option_table()` lists them. The scikit-learn regressor is in `lassokrig.sklearn`.
"""

from . import raw
from ._advice import Advice, BestRun, Optimum
from ._basis import Basis
from ._driver import Study, study
from ._errors import Error, FileError, InputError, LimitError, Status
from ._evaluator import Evaluation, Evaluator
from ._learner import Learner
from ._library import blas_info, simd_target, version
from ._member import Likelihood, Member, Transform
from ._model import Model
from ._named import Result, analyse, ask, tell
from ._options import OptionInfo, option_table
from ._path import Choice, Curve, LinearFit, Path, Refit
from ._results import (
    Direction,
    EffectCurve,
    Gradient,
    JointPrediction,
    Moments,
    Prediction,
    Probability,
    Quantiles,
    Report,
    Shapley,
    Sobol,
    SobolGroup,
    Suggestion,
    TrainingData,
    Validation,
)
from ._search import Minimum, design, latin_hypercube, minimize
from ._table import Table

__version__ = f"{raw.LKR_VERSION_MAJOR}.{raw.LKR_VERSION_MINOR}.{raw.LKR_VERSION_PATCH}"

__all__ = [
    "Advice",
    "Basis",
    "BestRun",
    "Choice",
    "Curve",
    "Direction",
    "EffectCurve",
    "Error",
    "Evaluation",
    "Evaluator",
    "FileError",
    "Gradient",
    "InputError",
    "JointPrediction",
    "Learner",
    "Likelihood",
    "LimitError",
    "LinearFit",
    "Member",
    "Minimum",
    "Model",
    "Moments",
    "Optimum",
    "OptionInfo",
    "Path",
    "Prediction",
    "Probability",
    "Quantiles",
    "Refit",
    "Report",
    "Result",
    "Shapley",
    "Sobol",
    "SobolGroup",
    "Status",
    "Study",
    "Suggestion",
    "Table",
    "TrainingData",
    "Transform",
    "Validation",
    "analyse",
    "ask",
    "blas_info",
    "design",
    "latin_hypercube",
    "minimize",
    "option_table",
    "simd_target",
    "study",
    "tell",
    "version",
]
