"""The peers susieR and SuShiE, each kept running in a process of its own.

They need `Rscript` with susieR 0.16.5 on the path.
SuShiE needs `SUSHIE_PYTHON`, the Python of an environment that has it.
"""

import os
import subprocess
import tempfile
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

SUSIE = """
suppressMessages(library(susieR))
requests <- file("stdin", "r")
while (length(line <- readLines(requests, 1))) {
  a <- strsplit(line, " ")[[1]]; n <- as.integer(a[3]); p <- as.integer(a[4]); input <- file(a[1], "rb")
  rows <- if (a[2] == "rows") n else p
  X <- matrix(readBin(input, "double", rows * p), rows, p); y <- readBin(input, "double", rows); close(input)
  time <- system.time(fit <- try(suppressMessages(suppressWarnings(
    if (a[2] == "rows") susie(X, y, L = 10) else if (a[2] == "own") susie_rss(y, X, n = n, L = 10)
    else susie_rss(y, X, n = n, L = 10, R_finite = as.integer(a[2]), R_mismatch = "eb"))), TRUE), FALSE)[["elapsed"]]
  if (inherits(fit, "try-error") && !grepl("unreasonably large|infinite|negative", fit)) stop(fit)
  sets <- if (inherits(fit, "try-error")) NULL else fit$sets$cs
  cat("answer", time, unlist(sapply(sets, function(set) paste(set - 1, collapse = ","))), "\\n"); flush(stdout())
}
"""

SUSHIE = """
import sys, time, jax, numpy as np
jax.config.update("jax_enable_x64", True)
from sushie.infer_ss import infer_sushie_ss
for line in sys.stdin:
    given = np.load(line.strip())
    start = time.perf_counter()
    sets = infer_sushie_ss(list(given["ld"]), given["n"][:, None], list(given["z"]), L=10).cs
    seconds = time.perf_counter() - start
    number, variant = (np.asarray(sets[name], int) for name in ("CSIndex", "SNPIndex"))
    members = [",".join(map(str, variant[number == k])) for k in np.unique(number)]
    print("answer", seconds, *members, flush=True)
"""


class Found(NamedTuple):
    sets: list[list[int]]
    seconds: float  # inside the peer's own call


@cache
def _process(*command: str) -> subprocess.Popen[str]:
    one_thread = os.environ | {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=one_thread)


def _ask(process: subprocess.Popen[str], request: str) -> Found:
    assert process.stdin and process.stdout
    print(request, file=process.stdin, flush=True)
    _, seconds, *sets = next(line for line in process.stdout if line.startswith("answer")).split()
    return Found([[int(j) for j in members.split(",")] for members in sets], float(seconds))


def _susie(kind: str, matrix: Any, vector: Any, n: int) -> Found:
    with tempfile.TemporaryDirectory() as folder:
        with Path(folder, "data").open("wb") as file:
            np.ascontiguousarray(np.asarray(matrix).T, np.float64).tofile(file)
            np.asarray(vector, np.float64).tofile(file)
        return _ask(_process("Rscript", "-e", SUSIE), f"{folder}/data {kind} {n} {matrix.shape[1]}")


def susie(X: Any, y: Any) -> Found:
    return _susie("rows", X, y, len(y))


def susie_rss(z: Any, correlations: Any, n: int, panel_size: int | None = None) -> Found:
    """With a panel, it is called as its vignette advises. A fit that gives up has no set."""
    return _susie(str(panel_size or "own"), correlations, z, n)


def sushie(z: list[Any], correlations: list[Any], n: list[int]) -> Found:
    with tempfile.TemporaryDirectory() as folder:
        np.savez(Path(folder, "data.npz"), z=z, ld=correlations, n=n)
        return _ask(_process(os.environ["SUSHIE_PYTHON"], "-c", SUSHIE), f"{folder}/data.npz")
