"""SuSiE and BLiP on the designs of `simulations.rows`: `python -m simulations.peers [SuSiE] [BLiP]`.

It needs R with susieR 0.16.5, and `pip install pyblip ecos`.
"""

import subprocess
import tempfile
import warnings
from collections.abc import Sequence
from functools import cache, partial
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np

from seqrej.study import score
from simulations.cells import Measures, run_cells
from simulations.rows import generator, rows

SEED = 4211  # no tuning has seen it
PEER_RUNS = 30
BLIP_RUNS = 100  # on data sets of its own

SUSIE = """
suppressMessages(library(susieR))
a <- commandArgs(TRUE); n <- as.integer(a[2]); p <- as.integer(a[3]); input <- file(a[1], "rb")
for (run in seq_len(as.integer(a[4]))) {
  X <- matrix(readBin(input, "double", n * p), n, p); y <- readBin(input, "double", n)
  time <- system.time(fit <- suppressMessages(suppressWarnings(susie(X, y, L = 15))), FALSE)
  cat(sum(time[1:2]), sapply(fit$sets$cs, function(set) paste(set - 1, collapse = ",")) |> unlist(), "\\n")
}
"""


def susie(data: Sequence[tuple[Any, ...]]) -> list[tuple[float, list[list[int]]]]:
    """For each `(X, y)` of one shape, the CPU seconds that susieR took inside R, and its credible sets."""
    with tempfile.TemporaryDirectory() as folder:
        with open(Path(folder, "data"), "wb") as file:
            for X, y, *_ in data:
                np.ascontiguousarray(np.asarray(X).T, np.float64).tofile(file)
                np.asarray(y, np.float64).tofile(file)
        Path(folder, "peer.R").write_text(SUSIE)
        command = ["Rscript", f"{folder}/peer.R", f"{folder}/data", *map(str, data[0][0].shape), str(len(data))]
        lines = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines()
    return [(float(time), [list(map(int, s.split(","))) for s in sets]) for time, *sets in map(str.split, lines)]


def blip(X: Any, y: Any, seed: int) -> list[Any]:
    """BLiP's sets at a familywise error of 5%, from five chains of its spike-and-slab sampler."""
    import pyblip

    np.random.seed(seed)  # noqa: NPY002 (pyblip draws from the global state)
    with warnings.catch_warnings(action="ignore"):
        model = pyblip.linear.LinearSpikeSlab(X=np.ascontiguousarray(X), y=y - y.mean())
        model.sample(N=1000, chains=5, burn=200)
        return [found.group for found in pyblip.blip.BLiP(samples=model.betas, error="fwer", q=0.05, verbose=False)]


@cache
def _susie_sets(name: str) -> list[list[list[int]]]:
    """R starts once for all runs of a design."""
    return [sets for _, sets in susie([rows()[name].simulate(generator(name, run, SEED)) for run in range(PEER_RUNS)])]


def trial(method: str, name: str, run: int) -> Measures:
    X, y, active = rows()[name].simulate(generator(name, run, SEED) if method == "SuSiE" else generator(name, run))
    found = score(_susie_sets(name)[run] if method == "SuSiE" else blip(X, y, run), active)
    return {method: {"fwer": found["false_detection"], "mtd": found["mtd"], "performance1": found["performance1"]}}


if __name__ == "__main__":
    pairs = product({"SuSiE": PEER_RUNS, "BLiP": BLIP_RUNS}.items(), rows())
    run_cells("peers", {f"{method}: {name}": (partial(trial, method, name), runs) for (method, runs), name in pairs})
