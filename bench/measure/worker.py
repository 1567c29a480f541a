"""Measures one job in this process: worker JOB_JSON LIMIT_SECONDS RESULT_FILE."""

from __future__ import annotations

import ctypes
import json
import os
import re
import signal
import sys
import time
from dataclasses import asdict, replace
from importlib import import_module
from pathlib import Path
from statistics import geometric_mean

from . import peer_kriging, peer_large, peer_selection, peer_sources, problems
from .jobs import OURS, Job, Measurement
from .work import Work

# An exact fit counts as this, so that its rounding does not decide a mean.
LEAST_ERROR = 1e-6


def load_data(job: Job, design: int) -> problems.Data:
    if job.task.startswith("path"):
        return problems.regression(job.rows, job.inputs, design)
    test_rows = job.queries or problems.TEST_ROWS
    return problems.sample(job.function, job.rows, job.inputs, design, test_rows)


def prepare(job: Job, data: problems.Data) -> Work:
    if job.program == OURS:
        work: Work = getattr(import_module(".ours", __package__), job.task)(job, data)
        return work
    if job.task == "chaos":
        return peer_selection.openturns_chaos(data)
    if job.task in ("multi_fidelity", "gradient_enhanced"):
        work = getattr(peer_sources, job.task)(job, data)
        return work
    if job.task.startswith("large"):
        return peer_large.prepare(job, data)
    if job.program == "adelie":
        return peer_selection.adelie_path(data)
    if job.task != "path":
        return peer_kriging.prepare(job, data)
    if job.program == "mlpack":
        return peer_selection.mlpack_path(data)
    return peer_selection.scikit_learn_path(data)


def resident_megabytes(field: str) -> float:
    kibibytes = re.findall(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[0]
    return int(kibibytes) * 1024 / 1e6


def loaded_blas() -> str:
    """Each BLAS in this process, with its CPU kernels and the folder that it came from."""
    found = {
        Path(each["filepath"]).parent.name: (
            f"{each['internal_api']} {each['version']}, {each.get('architecture')} kernels"
        )
        for each in import_module("threadpoolctl").threadpool_info()
        if each["user_api"] == "blas"
    }
    # threadpoolctl does not list a BLAS without threads.
    for folder, name in re.findall(
        r"(\w+\.libs)/(libblas\S+)", Path("/proc/self/maps").read_text()
    ):
        found.setdefault(folder, name)
    return "; ".join(f"{folder}: {blas}" for folder, blas in sorted(found.items()))


def measure_design(job: Job, design: int, limit: float) -> Measurement:
    """The alarm ends this process if the first run takes more than `limit` seconds."""
    data = load_data(job, design)
    work = prepare(job, data)
    ctypes.CDLL(None).malloc_trim(0)  # Or the call could reuse freed memory unseen.
    Path("/proc/self/clear_refs").write_text("5")  # Resets the peak to the present size.
    before = resident_megabytes("VmRSS")
    times: list[tuple[float, float]] = []
    signal.setitimer(signal.ITIMER_REAL, limit)
    began = time.perf_counter()
    while not times or time.perf_counter() - began < (1 if len(times) < 3 else 0.25):
        result = None  # So that freeing the last one is not timed.
        wall, cpu = time.perf_counter(), time.process_time()
        result = work.run()
        times.append((time.perf_counter() - wall, time.process_time() - cpu))
        if len(times) == 1:
            signal.setitimer(signal.ITIMER_REAL, 0)
            megabytes = resident_megabytes("VmHWM") - before
    error = data.error(work.test_predictions(result))
    return Measurement(job, "done", *min(times), megabytes, error, loaded_blas())


def measure(job: Job, limit: float) -> Measurement:
    """Times and errors are geometric means over the designs. Only the first meets fresh memory."""
    runs = [measure_design(job, design, limit) for design in range(job.designs)]
    return replace(
        runs[0],
        seconds=geometric_mean(run.seconds for run in runs),
        cpu_seconds=geometric_mean(run.cpu_seconds for run in runs),
        error=geometric_mean(max(run.error, LEAST_ERROR) for run in runs),
    )


def main() -> None:
    job = Job(**json.loads(sys.argv[1]))
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[-job.threads :])
    Path(sys.argv[3]).write_text(json.dumps(asdict(measure(job, float(sys.argv[2])))))


if __name__ == "__main__":
    main()
