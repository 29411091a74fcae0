"""Clocks, memory gauges and the peers."""

import multiprocessing
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
from joblib.externals.loky import get_reusable_executor

Row = tuple[str, float, str]  # what was measured, its value and its unit

GLMNET = """
suppressMessages(library(glmnet))
a <- commandArgs(TRUE); n <- as.integer(a[2]); p <- as.integer(a[3])
X <- matrix(readBin(file.path(a[1], "X"), "double", n * p), n, p)
y <- readBin(file.path(a[1], "y"), "double", n)
halves <- as.matrix(read.table(file.path(a[1], "halves"))) + 1
free <- as.integer(a[5]); penalties <- rep(0:1, c(free, p - free))
set.seed(1); total <- 0
for (b in seq_len(nrow(halves))) {
  rows <- halves[b, ]; half <- X[rows, ]
  total <- total + sum(system.time(cv.glmnet(half, y[rows], family = a[4], penalty.factor = penalties), FALSE)[1:2])
}
cat(total)
"""


def seconds(work: Callable[[], Any]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def cpu_seconds(work: Callable[[], Any]) -> float:
    """For work on one core: other programs on the machine disturb this far less than they do the clock."""
    start = time.process_time()
    work()
    return time.process_time() - start


def medians(timers: dict[str, Callable[[], float]], repeats: int) -> list[Row]:
    """The timers take turns, so that a slow spell of the machine hits them all."""
    times = [[timer() for timer in timers.values()] for _ in range(repeats)]
    return [(name, float(median), "s") for name, median in zip(timers, np.median(times, axis=0))]


def peak_gigabytes() -> float:
    """The most memory that this process has held."""
    if sys.platform == "linux":  # ru_maxrss would start from the parent's size
        return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e9
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e9


def _then_stop_workers(work: Callable[..., list[Row]], *arguments: Any) -> list[Row]:
    rows = work(*arguments)
    get_reusable_executor(reuse=True).shutdown()  # or this process waits for their idle time to run out
    return rows


def in_new_process(work: Callable[..., list[Row]], *arguments: Any) -> list[Row]:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_then_stop_workers, work, *arguments).result()


def cv_glmnet(X: Any, y: Any, halves: Sequence[Any], family: str = "gaussian", unpenalised: int = 0) -> float:
    """The CPU seconds that R spends inside cv.glmnet on these sets of rows."""
    with tempfile.TemporaryDirectory() as folder:
        np.ascontiguousarray(np.asarray(X).T, np.float64).tofile(Path(folder, "X"))
        np.asarray(y, np.float64).tofile(Path(folder, "y"))
        np.savetxt(Path(folder, "halves"), halves, "%d")
        Path(folder, "peer.R").write_text(GLMNET)
        command = ["Rscript", f"{folder}/peer.R", folder, *map(str, X.shape), family, str(unpenalised)]
        return float(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
