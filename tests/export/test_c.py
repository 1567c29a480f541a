"""Exported C, compiled with warnings as errors and called through ctypes."""

from __future__ import annotations

import ctypes
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import lassokrig as lk
import numpy as np
import pytest
from cases import FITTED, KERNELS, SAVED, Case, Floats, model_of, runs

NAMES = [*SAVED, *KERNELS, *FITTED]
STRICT = ["-Wall", "-Wextra", "-pedantic", "-Wshadow", "-Wmissing-declarations", "-Werror"]
AWKWARD_FILES = {
    "2 wings & a tail": "model_2_wings_a_tail",
    "y1": "model_y1",
    "double": "model_double",
    "class": "model_class",
    "lkr_run": "model_lkr_run",
    "mean": "mean",
    "work": "work",
    "力": "model",
}


def compiled(folder: Path, *files: str) -> ctypes.CDLL:
    (folder / "all.c").write_text("".join(f'#include "{name}.c"\n' for name in files), "utf-8")
    flags = ["-std=c99", *STRICT, "-shared", "-fPIC", "-Wl,--no-undefined"]
    subprocess.run(["cc", *flags, "all.c", "-o", "all.so", "-lm"], cwd=folder, check=True)
    return ctypes.CDLL(str(folder / "all.so"))


def called(library: ctypes.CDLL, name: str, points: Floats, *sizes: int) -> list[Floats]:
    outputs = [np.zeros((len(points), size)) for size in sizes]
    for rows in zip(np.ascontiguousarray(points), *outputs):
        library[name](*(ctypes.c_void_p(row.ctypes.data) for row in rows))
    return outputs


@pytest.fixture(scope="module")
def library(tmp_path_factory: pytest.TempPathFactory) -> ctypes.CDLL:
    folder = tmp_path_factory.mktemp("c")
    for name in NAMES:
        model_of(name).export(folder / f"{name}.c", sd=True)
    return compiled(folder, *NAMES)


@pytest.mark.parametrize("name", NAMES)
def test_it_agrees_with_predict(library: ctypes.CDLL, name: str) -> None:
    case = Case(name)
    m, d = len(case.responses), len(case.inputs)
    (mean,) = called(library, name, case.x, m)
    mean_too, gradient = called(library, f"{name}_gradient", case.x, m, m * d)
    mean_again, sd = called(library, f"{name}_sd", case.x, m, m)
    assert np.array_equal(mean, mean_too) and np.array_equal(mean, mean_again)
    case.check("mean", mean)
    case.check("gradient", gradient)
    case.check("sd", sd)


@pytest.mark.parametrize("place,value", [(0, np.nan), (1, np.inf), (4, -1), (4, 0.5), (4, 7)])
def test_a_bad_input_gives_nan(library: ctypes.CDLL, place: int, value: float) -> None:
    x = Case("odd_names").x[:1]
    x[0, place] = value
    assert np.isnan(np.hstack(called(library, "odd_names_gradient", x, 3, 15))).all()


def test_threads_share_it(library: ctypes.CDLL) -> None:
    x = Case("v2_auto", 200).x

    def sd_at(points: Floats) -> Floats:
        return called(library, "v2_auto_sd", points, 1, 1)[1]

    with ThreadPoolExecutor(4) as pool:
        assert np.array_equal(np.vstack(list(pool.map(sd_at, np.split(x, 4)))), sd_at(x))


def test_any_name_of_a_file_compiles_also_as_cpp(tmp_path: Path) -> None:
    for file, function in AWKWARD_FILES.items():
        assert model_of("odd_names").export(tmp_path / f"{file}.c")["name"] == function
    library, case = compiled(tmp_path, *AWKWARD_FILES), Case("odd_names")
    for function in AWKWARD_FILES.values():
        case.check("mean", called(library, function, case.x, 3))
        assert not hasattr(library, f"{function}_sd")
    subprocess.run(["c++", *STRICT, "-fsyntax-only", "-x", "c++", tmp_path / "all.c"], check=True)


def test_a_large_model_keeps_off_the_stack(tmp_path: Path) -> None:
    x = runs(40, 30)
    y = np.outer(x.sum(axis=1), runs(300, 1))
    model = lk.Model.fit(x, y, method="universal", length_scales=1, reduced_basis="yes")
    model.export(tmp_path / "curve.c")
    assert "kB from malloc" in (tmp_path / "curve.c").read_text("utf-8")
    (mean,) = called(compiled(tmp_path, "curve"), "curve", x + 0.1, 300)
    np.testing.assert_allclose(mean, model.predict_mean(x + 0.1), rtol=1e-12)
