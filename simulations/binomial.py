"""A3, the familywise error, coverage and simgwas, for a case-control response: part of `make studies`."""

from functools import partial
from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from joblib import Parallel, delayed

import seqrej
from seqrej.families.binomial import binomial_cap
from simulations import RESULTS
from simulations.hierinf import PseudoObservationTest

RUNS = 100
SIZES = list(product((40, 100, 500), (0.5, 0.15)))
IN_BLOCKS = np.kron(np.eye(20), np.ones((5, 5)))
APART = np.abs(np.subtract.outer(np.arange(100), np.arange(100)))
TRUTHS = {  # the correlations, the active variables, and what each adds to the log odds
    "global null": (0.5 * IN_BLOCKS, [], 0.0),
    "two signals, ρ = 0.5": (0.5 * IN_BLOCKS, [0, 5], 2.0),
    "two signals, ρ = 0.9": (0.9 * IN_BLOCKS, [0, 5], 2.0),
    "six weak signals, ρ = 0.9": (0.9 * IN_BLOCKS, [0, 5, 10, 15, 20, 25], 0.8),
    "two signals in a spectrum": (0.98**APART, [30, 70], 2.0),
}
TESTS: dict[str, seqrej.ClusterTest] = {
    "guarded=False": seqrej.GuardedTest(directional=True),
    "bare": seqrej.LikelihoodRatioTest(),
}


def one_run(rows: int, cases: float, truth: str, run: int) -> list[dict[str, Any]]:
    """Each class is drawn to order. The bare test gets the splits and screened sets of `guarded=False`."""
    rng, (correlations, active, effect) = np.random.default_rng([rows, round(100 * cases), run]), TRUTHS[truth]
    X = rng.normal(size=(4 * rows, 100)) @ np.linalg.cholesky(np.maximum(correlations, np.eye(100))).T
    y, count = effect * X[:, active].sum(axis=1) + rng.logistic(size=4 * rows) > 0, round(cases * rows)
    chosen = np.r_[np.flatnonzero(y)[:count], np.flatnonzero(~y)[: rows - count]]
    analyze = partial(seqrej.analyze, X[chosen], y[chosen], family="binomial", random_state=run, progress=False)
    results = {"guarded=False": analyze(guarded=False, splits=50), "default": analyze(splits=50)}
    results["bare"] = analyze(guarded=False, test=TESTS["bare"], splits=results["guarded=False"].splits)
    cell = {"rows": rows, "cases": cases, "truth": truth}
    return [
        cell | {"mode": mode} | seqrej.study.score(result.detections().variables, active)
        for mode, result in results.items()
    ]


def summary(runs: list[list[dict[str, Any]]]) -> pd.DataFrame:
    cells = pd.DataFrame(sum(runs, [])).groupby(["rows", "cases", "truth", "mode"], sort=False)
    return cells.agg(fwer=("false_detection", "mean"), mtd=("mtd", "mean"), std=("std", "mean"), runs=("mtd", "size"))


def a3(rows: int, cases: float, name: str, test: Any, size: int = 0, runs: int = 5000) -> dict[str, Any]:
    size = size or max(2, binomial_cap(int(rows * cases / 2)))  # the check needs two variables
    check = seqrej.checks.check_test(test, family="binomial", rows=rows, cases=cases, size=size, runs=runs)
    return {"rows": rows, "cases": cases, "test": name, "screened": size, "outcome": repr(check)}


def coverage(weak: int, run: int) -> list[dict[str, Any]]:
    """500 rows of 100 independent variables. Two add 1.5 to the log odds, and `weak` more add 0.4."""
    rng = np.random.default_rng([weak, run])
    X = rng.normal(size=(500, 100))
    y = 1.5 * X[:, :2].sum(axis=1) + 0.4 * X[:, 2 : 2 + weak].sum(axis=1) + rng.logistic(size=500) > 0
    analyze = partial(seqrej.analyze, X, y, family="binomial", method="holm", random_state=run, progress=False)
    analyze = partial(analyze, guarded=False)
    result = analyze(splits=50)
    firsts = {
        "the Lasso's set": result.coefficients().loc[0],
        "screened only": analyze(splits=result.splits).coefficients().loc[0],
    }
    return [
        {"weak": weak, "model": name, "estimate": first.estimate, "covered": first.lower <= 1.5 <= first.upper}
        for name, first in firsts.items()
    ]


def simgwas(seed: int) -> dict[str, float]:
    table = seqrej.datasets.load_local("simgwas")
    X, covariates = table.drop(columns=["y", "age", "sex"]), table[["age", "sex"]]
    options: dict[str, Any] = {"family": "binomial", "guarded": False, "progress": False}
    result = seqrej.analyze(X, table.y, covariates=covariates, random_state=seed, **options)
    return {"seed": seed} | seqrej.study.score(result.detections().variables, X.columns[-10:])


if __name__ == "__main__":
    checks = [delayed(a3)(*size, *test) for size, test in product(SIZES, TESTS.items())]
    for test in [("hierinf", PseudoObservationTest()), ("bare", TESTS["bare"])]:
        checks.append(delayed(a3)(500, 0.5, *test, size=83, runs=1000))
    with Parallel(-1) as parallel:
        pd.DataFrame(parallel(checks)).to_csv(RESULTS / "binomial_a3.csv", index=False)
        seeds = pd.DataFrame(parallel(delayed(simgwas)(seed) for seed in range(40)))
        seeds[["seed", "mtd", "false_detection"]].astype(int).to_csv(RESULTS / "binomial_simgwas.csv", index=False)
        intervals = pd.DataFrame(sum(parallel(delayed(coverage)(*run) for run in product((0, 8), range(RUNS))), []))
        intervals.groupby(["weak", "model"]).mean().to_csv(RESULTS / "binomial_intervals.csv", float_format="%.4g")
        tables = []
        for size, truth in product(SIZES, TRUTHS):
            tables.append(summary(parallel(delayed(one_run)(*size, truth, run) for run in range(RUNS))))
            pd.concat(tables).to_csv(RESULTS / "binomial.csv", float_format="%.4g")
