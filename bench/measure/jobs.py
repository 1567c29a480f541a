"""What one process is asked to measure, and what it answers."""

from __future__ import annotations

from dataclasses import dataclass

OURS = "lassokrig"


@dataclass(frozen=True)
class Job:
    task: str
    rows: int
    inputs: int = 8
    function: str = "borehole"
    queries: int = 0
    responses: int = 1
    designs: int = 3
    threads: int = 1
    method: str = "ordinary"  # This and the next two are options of lassokrig alone.
    optimizer: str = "hybrid"
    neighbors: int = 0
    program: str = OURS


@dataclass(frozen=True)
class Measurement:
    job: Job
    status: str = "done"  # Or "cut off" after `seconds`, "left out" or "failed".
    seconds: float = 0
    cpu_seconds: float = 0
    megabytes: float = 0
    error: float = 0
    blas: str = ""
    note: str = ""

    @property
    def done(self) -> bool:
        return self.status == "done"
