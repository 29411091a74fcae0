"""Many rows, real genotypes, two cores, and `localize` beside susieR."""

import multiprocessing
import tempfile
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from bed_reader import to_bed
from threadpoolctl import threadpool_limits

import seqrej
from benchmarks.genotypes import genotypes
from benchmarks.large import expression
from benchmarks.timing import Row, cpu_seconds, cv_glmnet, in_new_process, medians, peak_gigabytes, seconds
from simulations.peers import susie
from simulations.rows import arrays

analyze = partial(seqrej.analyze, random_state=0, progress=False)
localize = partial(seqrej.localize, random_state=0, progress=False)


def tall_design(n: int, p: int = 400) -> tuple[Any, Any]:
    rng = np.random.default_rng(0)
    X = rng.normal(size=(n, p))
    X += 0.6 * rng.normal(size=(n, 1))
    return X, X[:, :8].sum(axis=1) + 6 * rng.normal(size=n)


def _tallest() -> list[Row]:
    analyze(*tall_design(5000), splits=1)
    before, (X, y) = peak_gigabytes(), tall_design(200_000)
    time = cpu_seconds(lambda: analyze(X, y, splits=10))
    return [
        ("200,000 rows", time, "s"),
        ("its X", X.nbytes / 1e9, "GB"),
        ("its memory, X included", peak_gigabytes() - before, "GB"),
    ]


def tall() -> Iterator[Row]:
    (X, y), small = tall_design(20_000), tall_design(2000)
    covariates = np.random.default_rng(1).normal(size=(20_000, 5))
    analyze(X, y, splits=1), analyze(*small, splits=1), analyze(X, y > 0, splits=1, family="binomial")
    with threadpool_limits(1):
        timers = {
            "one product X'X": lambda: cpu_seconds(lambda: X.T @ X),
            "20,000 rows": lambda: cpu_seconds(lambda: analyze(X, y, splits=10)),
            "2,000 rows": lambda: cpu_seconds(lambda: analyze(*small, splits=10)),
            "20,000 rows, covariates and intervals": lambda: cpu_seconds(
                lambda: analyze(X, y, splits=10, covariates=covariates).coefficients()
            ),
        }
        yield from medians(timers, 3)
    square = tall_design(2000, 1000)
    yield "2,000 × 1,000, 50 splits", cpu_seconds(lambda: analyze(*square, splits=50)), "s"
    yield "2,000 × 1,000, guarded=False", cpu_seconds(lambda: analyze(*square, guarded=False)), "s"
    yield "2,000 × 1,000, all rows", cpu_seconds(lambda: analyze(*square, splits=0)), "s"
    yield "20,000 rows, binomial", cpu_seconds(lambda: analyze(X, y > 0, splits=10, family="binomial")), "s"
    yield from in_new_process(_tallest)


def planted_mice() -> tuple[Any, Any, Any]:
    """Eight SNPs explain half the variance."""
    X, rng = arrays("mice")["X"], np.random.default_rng(0)
    true = rng.choice(X.shape[1], 8)
    signal = (X[:, true] / X[:, true].std(axis=0)).sum(axis=1)
    return X, signal + signal.std() * rng.normal(size=len(X)), true


def mice() -> Iterator[Row]:
    X, y, _ = planted_mice()
    half = analyze(X, y, splits=1).splits[0].screen_rows
    yield "default", cpu_seconds(lambda: analyze(X, y)), "s"
    yield "guarded=False", cpu_seconds(lambda: analyze(X, y, guarded=False)), "s"
    yield "1 cv.glmnet", cv_glmnet(X, y, [half]), "s"


def _timed(call: Callable[[], object], barrier: Any) -> float:
    call()
    barrier.wait()
    return seconds(call)


def two_cores() -> Iterator[Row]:
    """By the clock, so on an idle machine only. Two independent processes give the most that two cores can."""
    context = multiprocessing.get_context("spawn")
    for name, (X, y) in {"riboflavin": seqrej.datasets.fetch_riboflavin(), "mice": planted_mice()[:2]}.items():
        call = partial(analyze, X, y)
        call(splits=2)
        timers = {f"{name}: n_jobs={n}": partial(seconds, partial(call, n_jobs=n)) for n in (1, 2)}
        yield from medians(dict(timers), 1 if name == "mice" else 9)
        with context.Manager() as manager, ProcessPoolExecutor(2, context) as pool:
            times = list(pool.map(_timed, [call] * 2, [manager.Barrier(2)] * 2))
        yield f"{name}: two processes, per analysis", float(np.mean(times)) / 2, "s"


def small_tables() -> dict[str, list[tuple[Any, ...]]]:
    designs = ("small blocks", "large blocks", "equi correlation")
    small = [seqrej.study.Scenario(design, 200, 4).simulate(run)[:2] for design in designs for run in range(3)]
    return {"100 × 200": small, "riboflavin": [seqrej.datasets.fetch_riboflavin()] * 3}


def _large(name: str, method: str) -> list[Row]:
    """One call on the mice, or on 100,000 simulated SNPs."""
    X, y, true = planted_mice() if name == "mice" else genotypes(500 if name.startswith("500") else 2000, 100_000)
    call: Any = localize if method == "localize" else partial(analyze, method=method)
    call(X[:, :2000].copy(), y)  # compiles
    results = []
    time = cpu_seconds(lambda: results.append(call(X, y)))
    found = seqrej.study.score(sets := results[0].detections().variables, true)["mtd"]
    measures = {
        method: (time, "s"),
        "peak memory": (peak_gigabytes(), "GB"),
        "true sets": (found, ""),
        "false sets": (len(sets) - found, ""),
    }
    return [(f"{name}: {measure}", *value) for measure, value in measures.items()]


def partitioning() -> Iterator[Row]:
    for name, data in small_tables().items():
        calls = [partial(analyze, X, y, method="partitioning") for X, y in data]
        calls[0]()
        times = list(map(cpu_seconds, calls))
        yield f"{name}: partitioning", float(np.median(times)), "s"
        yield f"{name}: longest", max(times), "s"
    for name in ("mice", "500 × 100,000"):
        yield from in_new_process(_large, name, "partitioning")


def localizing() -> Iterator[Row]:
    for name, data in small_tables().items():
        with warnings.catch_warnings(action="ignore"):
            localize(*data[0])
            ours = [cpu_seconds(lambda: localize(*each).detections()) for each in data]  # noqa: B023 (called at once)
        yield f"{name}: localize", float(np.median(ours)), "s"
        yield f"{name}: susieR", float(np.median([time for time, _ in susie(data)])), "s"
    X, y = expression(12_000)
    localize(X, y > 0, family="binomial")
    timers = {
        "80 × 12,000: a number": lambda: cpu_seconds(lambda: localize(X, y)),
        "80 × 12,000: two classes": lambda: cpu_seconds(lambda: localize(X, y > 0, family="binomial")),
    }
    yield from medians(timers, 5)
    yield from in_new_process(_large, "mice", "localize")
    yield "mice: susieR", susie([planted_mice()])[0][0], "s"
    yield from in_new_process(_large, "genome", "localize")


def _from_file(path: str, y: Any, remedy: dict[str, Any]) -> list[Row]:
    read: list[seqrej.Genotypes] = []
    rows = [("reading", seconds(lambda: read.append(seqrej.read_plink(path))), "s")]
    time = seconds(lambda: repr(analyze(read[0], y, guarded=False, splits=4, n_jobs=2, **remedy)))
    name = ", ".join(f"{key}={value}" for key, value in remedy.items())
    return [*rows[: len(remedy) == 1], (f"{name}: time", time, "s"), (f"{name}: peak memory", peak_gigabytes(), "GB")]


def plink() -> Iterator[Row]:
    """A genome with 1% missing calls, from its file: twenty trees and four splits, on two cores."""
    X, y, _ = genotypes(2000, 100_000)
    rng = np.random.default_rng(0)
    X.ravel()[rng.integers(X.size, size=X.size // 100)] = -127
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "genome.bed")
        to_bed(path, X, {"chromosome": np.arange(100_000) // 5000 + 1, "bp_position": np.arange(100_000)})
        for remedy in ({"missing": "mean"}, {"missing": "impute", "kinship": "estimate"}):
            yield from in_new_process(_from_file, str(path), y, remedy)
