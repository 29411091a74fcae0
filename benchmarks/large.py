"""Wide and genome-sized data, with the paper's blocks. Whatever has its memory measured gets its own process."""

import os
import signal
import threading
import time
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from scipy.cluster.hierarchy import linkage

import seqrej
from benchmarks.genotypes import genotypes
from benchmarks.interactive import draw
from benchmarks.timing import Row, cv_glmnet, in_new_process, peak_gigabytes, seconds

analyze = partial(seqrej.analyze, guarded=False, random_state=0, progress=False)


def expression(p: int) -> tuple[Any, Any]:
    """80 rows; each column is one of 200 factors plus as much noise."""
    rng = np.random.default_rng(0)
    X = rng.normal(size=(80, 200))[:, rng.integers(200, size=p)] + rng.normal(size=(80, p))
    return X, X[:, 0] - X[:, 1] + 0.5 * rng.normal(size=80)


def _wide(p: int) -> list[Row]:
    X, y = expression(p)
    seqrej.correlation_tree(X[:, :13_000], progress=False)  # compiles
    tree = seconds(lambda: seqrej.correlation_tree(X, progress=False))
    return [
        ("tree", tree, "s"),
        ("whole analysis", seconds(lambda: repr(analyze(X, y))), "s"),
        ("peak memory", peak_gigabytes(), "GB"),
    ]


def _scipy(p: int) -> list[Row]:
    X, start = expression(p)[0], time.perf_counter()
    Z, distances, at = ((X - X.mean(axis=0)) / X.std(axis=0) / np.sqrt(80)).T.copy(), np.empty(p * (p - 1) // 2), 0
    for first in range(0, p, 500):  # much faster than pdist
        for i, row in enumerate(1 - np.abs(Z[first : first + 500] @ Z[first:].T), 1):
            distances[at : at + len(row) - i] = row[i:]
            at += len(row) - i
    linkage(distances, "complete")
    return [("SciPy's tree", time.perf_counter() - start, "s"), ("SciPy's peak memory", peak_gigabytes(), "GB")]


def wide() -> list[Row]:
    return in_new_process(_wide, 25_000) + in_new_process(_scipy, 25_000)


def widest() -> list[Row]:
    return in_new_process(_wide, 60_000)


def _interrupted(work: Any) -> float:
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts with the signal ignored
    timer, start = threading.Timer(3, os.kill, [os.getpid(), signal.SIGINT]), time.perf_counter()
    timer.start()
    try:
        work()
    except KeyboardInterrupt:
        return time.perf_counter() - start - 3
    raise RuntimeError("The work ended before the interrupt.")


def _genome() -> list[Row]:
    X, y, true = genotypes(2000, 100_000)
    analyze(X[:, :2000].copy(), y, splits=1)  # compiles
    start = time.perf_counter()
    tree = seqrej.correlation_tree(X, blocks=np.arange(100_000) // 5000, n_jobs=2, progress=False)
    result = analyze(X, y, clusters=tree, n_jobs=2)
    scores = seqrej.study.score(result.detections().variables, true)
    return [
        ("tree and 50 splits, two cores", time.perf_counter() - start, "s"),
        ("peak memory", peak_gigabytes(), "GB"),
        ("signals found", scores["mtd"], ""),
        ("false detections", len(result.detections()) - scores["mtd"], ""),
        ("plot", seconds(lambda: draw(result)), "s"),
        (
            "stop after an interrupt",
            max(_interrupted(partial(analyze, X, y, clusters=tree, n_jobs=n)) for n in (1, 2)),
            "s",
        ),
    ]


def genome() -> Iterator[Row]:
    yield from in_new_process(_genome)
    X, y, _ = genotypes(2000, 100_000)
    yield "1 cv.glmnet", cv_glmnet(X[::2], y[::2], [np.arange(1000)]), "s"


def early_stop() -> Iterator[Row]:
    wheat = seqrej.datasets.load_local("wheat")
    for name, (X, y) in {
        "wheat": (wheat.drop(columns="y"), wheat.y),
        "genotypes, 600 × 5,000": genotypes(600, 5000)[:2],
    }.items():
        analyze(X, y, method="holm", splits=1)
        splits = []
        for stop in (True, False):
            start = time.perf_counter()
            splits.append(
                analyze(X, y, method="holm", splits=100, screen=seqrej.LassoScreen(early_stop=stop), n_jobs=2).splits
            )
            yield f"{name}: {'with' if stop else 'without'} the rule", time.perf_counter() - start, "s"
        yield f"{name}: screened sets changed", sum(a != b for a, b in zip(*splits)), "of 100"
