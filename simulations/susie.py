"""The peers susieR and coloc, kept running in a process of their own. They need `Rscript`, with susieR 0.16.5."""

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
    else susie_rss(y, X, n = n, L = 10, R_finite = as.integer(a[2]), R_mismatch = "eb"))), TRUE), FALSE)[["user.self"]]
  if (inherits(fit, "try-error") && !grepl("unreasonably large|infinite|negative", fit)) stop(fit)
  sets <- if (inherits(fit, "try-error")) NULL else fit$sets$cs
  cat("answer", time, unlist(sapply(sets, function(set) paste(set - 1, collapse = ","))), "\\n"); flush(stdout())
}
"""

COLOC = """
suppressMessages({library(susieR); library(coloc)})
requests <- file("stdin", "r")
while (length(line <- readLines(requests, 1))) {
  a <- strsplit(line, " ")[[1]]; p <- as.integer(a[3]); input <- file(a[1], "rb"); names <- paste0("v", 1:p)
  take <- function(rows) matrix(readBin(input, "double", rows * p), rows, p, byrow = TRUE, dimnames = list(NULL, names))
  if (a[2] == "factors") pairs <- coloc.bf_bf(take(as.integer(a[4])), take(as.integer(a[5])))$summary else {
    R <- take(p); rownames(R) <- names; z <- take(2)
    fits <- lapply(1:2, function(k) suppressMessages(suppressWarnings(
      susie_rss(z[k, ], R, n = as.integer(a[4]), L = 10, R_finite = as.integer(a[5]), R_mismatch = "eb"))))
    sure <- lapply(fits, function(fit) `colnames<-`(fit$lbf_variable[fit$sets$cs_index, , drop = FALSE], names))
    pairs <- if (all(sapply(sure, nrow) > 0)) coloc.bf_bf(sure[[1]], sure[[2]])$summary }
  close(input); cat("answer", pairs$PP.H4.abf, "\\n"); flush(stdout())
}
"""


class Found(NamedTuple):
    sets: list[list[int]]
    seconds: float  # of the processor, inside the peer's own call


@cache
def _process(*command: str) -> subprocess.Popen[str]:
    one_thread = os.environ | {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=one_thread)


def _ask(script: str, *request: object) -> list[str]:
    """The words of the script's answer."""
    process = _process("Rscript", "-e", script)
    assert process.stdin and process.stdout
    print(*request, file=process.stdin, flush=True)
    return next(line for line in process.stdout if line.startswith("answer")).split()[1:]


def _susie(kind: str, matrix: Any, vector: Any, n: int) -> Found:
    with tempfile.TemporaryDirectory() as folder:
        with Path(folder, "data").open("wb") as file:
            np.ascontiguousarray(np.asarray(matrix).T, np.float64).tofile(file)
            np.asarray(vector, np.float64).tofile(file)
        seconds, *sets = _ask(SUSIE, f"{folder}/data", kind, n, matrix.shape[1])
    return Found([[int(j) for j in members.split(",")] for members in sets], float(seconds))


def susie(X: Any, y: Any) -> Found:
    return _susie("rows", X, y, len(y))


def susie_rss(z: Any, correlations: Any, n: int, panel_size: int | None = None) -> Found:
    """With a panel, it is called as its vignette advises. A fit that gives up has no set."""
    return _susie(str(panel_size or "own"), correlations, z, n)


def _coloc(kind: str, tables: list[Any], *sizes: int) -> list[float]:
    with tempfile.TemporaryDirectory() as folder:
        np.vstack(tables).astype(np.float64).tofile(path := Path(folder, "data"))
        return list(map(float, _ask(COLOC, path, kind, tables[0].shape[1], *sizes)))


def coloc_on_susie(z: Any, correlations: Any, n: int, panel_size: int) -> list[float]:
    """The chance of one cause for each pair of credible sets. `z` has a row for each of the two traits."""
    return _coloc("susie", [correlations, z], n, panel_size)


def coloc_on_factors(first: Any, second: Any) -> list[float]:
    return _coloc("factors", [first, second], len(first), len(second))
