"""Runs jobs one at a time, each in a process of its own, and none twice unless asked to."""

from __future__ import annotations

import json
import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import asdict, replace
from pathlib import Path

from .jobs import Job, Measurement

CUT_OFF_FACTOR = 3
LEAST_CUT_OFF_SECONDS = 2
MOST_SPARE_SECONDS = 30
MOST_SECONDS = 600
TURNS = 2
LONGEST_REPEATED_SECONDS = 1
# Their OpenBLAS does not know newer CPUs, and would fall back to its slowest kernels.
PEERS_WITH_AN_OLD_BLAS = ("pylibkriging", "mlpack")
THREAD_VARIABLES = (
    "OPENBLAS_NUM_THREADS",
    "OMP_NUM_THREADS",
    "RAYON_NUM_THREADS",
    "OPENTURNS_NUM_THREADS",
)


def _best_kernels() -> str | None:
    """Among those that OpenBLAS 0.3.15 has."""
    flags = set(Path("/proc/cpuinfo").read_text().split())
    if {"avx512f", "avx512vl", "avx512dq", "avx512bw"} <= flags:
        return "SkylakeX"
    return "Haswell" if {"avx2", "fma"} <= flags else None


def _environment(threads: int, program: str = "") -> dict[str, str]:
    variables = {**os.environ, **dict.fromkeys(THREAD_VARIABLES, str(threads))}
    if program in PEERS_WITH_AN_OLD_BLAS and (kernels := _best_kernels()):
        variables["OPENBLAS_CORETYPE"] = kernels
    return variables


def _run_worker(job: Job, limit: float) -> Measurement:
    with tempfile.TemporaryDirectory() as folder:
        result = Path(folder, "result.json")
        arguments = [json.dumps(asdict(job)), str(limit), str(result)]
        ended = subprocess.run(
            [sys.executable, "-m", f"{__package__}.worker", *arguments],
            env=_environment(job.threads, job.program),
            cwd=folder,
            capture_output=True,
            text=True,
        )
        if ended.returncode == 0:
            return Measurement(**{**json.loads(result.read_text()), "job": job})
    if ended.returncode == -signal.SIGALRM:
        return Measurement(job, "cut off", limit)
    last_words = ended.stderr.strip().rpartition("\n")[2]
    return Measurement(job, "failed", note=last_words or f"exit status {ended.returncode}")


class Runner:
    def __init__(self, micro_benchmarks: Path) -> None:
        self._micro_benchmarks = micro_benchmarks
        self._known: dict[Job, Measurement] = {}
        self._in_turns: dict[tuple[Job, ...], list[Measurement]] = {}

    def run(self, job: Job, limit: float = MOST_SECONDS) -> Measurement:
        if job not in self._known:
            self._known[job] = _run_worker(job, limit)
        return self._known[job]

    def in_turns(self, *jobs: Job) -> list[Measurement]:
        """The best of some turns each, lest a slow spell of the machine hit one side alone."""
        if jobs in self._in_turns:
            return self._in_turns[jobs]
        turns = [[self.run(job) for job in jobs]]
        if all(run.done and run.seconds <= LONGEST_REPEATED_SECONDS for run in turns[0]):
            turns += [[_run_worker(job, MOST_SECONDS) for job in jobs] for _ in range(TURNS - 1)]
        best = [min(runs, key=lambda run: (run.done, run.seconds)) for runs in zip(*turns)]
        return self._in_turns.setdefault(jobs, best)

    def race(self, jobs: Sequence[Job]) -> list[Measurement]:
        """Runs peers, and spends little time on those that cannot be the fastest."""
        runs: list[Measurement] = []
        for job in jobs:
            fastest = min((run.seconds for run in runs if run.done), default=MOST_SECONDS)
            allowed = min(CUT_OFF_FACTOR * fastest, fastest + MOST_SPARE_SECONDS)
            limit = min(max(allowed, LEAST_CUT_OFF_SECONDS), MOST_SECONDS)
            outrun = job not in self._known and self._times_cut_off(job) >= 2
            runs.append(Measurement(job, "left out") if outrun else self.run(job, limit))
        return runs

    def _times_cut_off(self, job: Job) -> int:
        """On the same problem, with no more rows and no more threads."""
        return sum(
            run.status == "cut off"
            and other.rows <= job.rows
            and other.threads <= job.threads
            and replace(other, rows=job.rows, threads=job.threads) == job
            for other, run in self._known.items()
        )

    def micro(self, name: str) -> dict[str, float]:
        """The times and counters of one Google Benchmark."""
        output = subprocess.check_output(
            [self._micro_benchmarks, f"--benchmark_filter=^{name}(/|$)", "--benchmark_format=json"],
            env=_environment(1),
        )
        report = json.loads(output)["benchmarks"][0]
        if report.get("error_occurred"):
            raise RuntimeError(f"{name}: {report['error_message']}")
        return {key: value for key, value in report.items() if isinstance(value, (int, float))}
