"""Exported FMUs, validated and run by FMPy."""

from __future__ import annotations

import subprocess
import sys
from pathlib import Path
from typing import Any

import fmpy
import numpy as np
import pytest
from cases import ODD_LEVELS, Case
from fmpy.fmi1 import FMICallException
from fmpy.validation import validate_fmu


def exported(folder: Path, name: str) -> tuple[Case, str]:
    case, file = Case(name), str(folder / f"{name}.fmu")
    case.model.export(file, sd=True)
    return case, file


def started(file: str, folder: Path) -> Any:
    fmpy.extract(file, folder)
    fmu = fmpy.instantiate_fmu(str(folder), fmpy.read_model_description(file))
    fmu.setupExperiment()
    fmu.enterInitializationMode()
    fmu.exitInitializationMode()
    return fmu


def set_inputs(fmu: Any, case: Case, point: Any) -> None:
    for k, value in enumerate(point):
        fmu.setInteger([k], [int(value)]) if case.levels[k] else fmu.setReal([k], [value])


def check_simulations(case: Case, file: str) -> None:
    """The inputs step to the next point each second."""
    variables = fmpy.read_model_description(file).modelVariables
    d, m = len(case.inputs), len(case.responses)
    kinds = [(v.name, int if v.type == "Enumeration" else float) for v in variables[:d]]
    rows = [(i + end, *point) for i, point in enumerate(case.x) for end in (0, 1)]
    signals = np.array(rows, [("time", float), *kinds])
    for kind in ("CoSimulation", "ModelExchange"):
        result = fmpy.simulate_fmu(
            file, fmi_type=kind, input=signals, stop_time=len(case.x), output_interval=0.25
        )
        middles = result[np.isclose(result["time"] % 1, 0.5)]
        outputs = np.column_stack([middles[v.name] for v in variables[d:]])
        case.check("mean", outputs[:, :m])
        case.check("sd", outputs[:, m:])


@pytest.mark.parametrize("name", ["odd_names", "v2_reduced_basis"])
def test_it_is_valid_and_runs_with_no_compiler(tmp_path: Path, name: str) -> None:
    case, file = exported(tmp_path, name)
    assert validate_fmu(file) == []
    check_simulations(case, file)


def test_its_sources_compile_and_run(tmp_path: Path) -> None:
    case, file = exported(tmp_path, "v2_categories")
    strict = ["--all-warnings", "--warning-as-error", "--configuration", "Debug"]
    before = Path(file).read_bytes()
    subprocess.run([sys.executable, "-m", "fmpy", "compile", file, *strict], check=True)
    assert Path(file).read_bytes() != before
    check_simulations(case, file)


def test_names_stay_text(tmp_path: Path) -> None:
    case, file = exported(tmp_path, "odd_names")
    variables = fmpy.read_model_description(file).modelVariables
    inputs = [*case.inputs[:2], "line\\u000Abreak\\u0009<&>\\", "Größe \\u202E力", "int"]
    outputs = ["time_", "int_sd", "y\\u0001", "time_sd", "int_sd_sd", "y\\u0001_sd"]
    assert [v.name for v in variables] == inputs + outputs
    items = {item.name: int(item.value) for item in variables[4].declaredType.items}
    assert items == {name: case.levels[4].index(name) for name in ODD_LEVELS}


def test_directional_derivatives(tmp_path: Path) -> None:
    case, file = exported(tmp_path, "odd_names")
    fmu = started(file, tmp_path / "a folder, 100% größer")
    gradients = np.zeros((len(case.x), 3, 5))
    of_sd = case.predicted("sd_gradient", case.x)
    for i, point in enumerate(case.x):
        set_inputs(fmu, case, point)
        for k in range(4):
            gradients[i, :, k] = fmu.getDirectionalDerivative([5, 6, 7], [k], [1])
        along = fmu.getDirectionalDerivative([7, 10], [2, 0], [3, -1])
        assert along[0] == pytest.approx(3 * gradients[i, 2, 2] - gradients[i, 2, 0])
        if i >= 2:  # The sd has a kink on a run.
            assert along[1] == pytest.approx(3 * of_sd[i, 2, 2] - of_sd[i, 2, 0], rel=0.01)
    case.check("gradient", gradients)


def test_a_state_is_restored_and_bad_calls_change_nothing(tmp_path: Path) -> None:
    case, file = exported(tmp_path, "odd_names")
    fmu = started(file, tmp_path / "unpacked")
    at_start = fmu.getReal([5])
    set_inputs(fmu, case, case.x[3])
    moved, saved = fmu.getReal([5]), fmu.serializeFMUstate(fmu.getFMUstate())
    fmu.reset()
    assert fmu.getReal([5]) == at_start != moved
    fmu.setFMUstate(fmu.deSerializeFMUstate(saved))
    for call, *arguments in [
        (fmu.setInteger, [4], [7]),
        (fmu.setInteger, [0], [1]),
        (fmu.setReal, [0], [np.nan]),
        (fmu.setReal, [5], [1]),
        (fmu.getReal, [11]),
        (fmu.getBoolean, [0]),
        (fmu.getDirectionalDerivative, [5], [4], [1]),
        (fmu.deSerializeFMUstate, saved[1:]),
        (fmu.setFMUstate, fmu.deSerializeFMUstate(np.full(5, 0.5).tobytes())),
    ]:
        with pytest.raises(FMICallException):
            call(*arguments)
    assert fmu.getReal([5]) == moved


def test_a_damaged_resource_is_not_run(tmp_path: Path) -> None:
    _, file = exported(tmp_path, "one_input")
    folder = Path(fmpy.extract(file, tmp_path / "unpacked"))
    resource = folder / "resources/model.bin"
    whole = resource.read_bytes()
    for damaged in (b"", whole[:-1], whole[:-1] + b"\x7f"):
        resource.write_bytes(damaged)
        with pytest.raises(Exception, match="instantiate"):
            fmpy.instantiate_fmu(str(folder), fmpy.read_model_description(file))
