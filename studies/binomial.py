"""A3 and the familywise error for a case-control response: part of `make studies`."""

from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from joblib import Parallel, delayed

import seqrej
from studies import RESULTS

RUNS = 100
TRUTHS = {"global null": (0.5, []), "two signals, ρ = 0.5": (0.5, [0, 5]), "two signals, ρ = 0.9": (0.9, [0, 5])}


def one_run(rows: int, cases: float, truth: str, run: int) -> dict[str, float]:
    """100 variables in blocks of five; each active one adds 2 to the log odds. Each class is drawn to order."""
    rng, (rho, active) = np.random.default_rng([rows, round(100 * cases), run]), TRUTHS[truth]
    X = np.sqrt(rho) * np.repeat(rng.normal(size=(4 * rows, 20)), 5, axis=1) + np.sqrt(1 - rho) * rng.normal(
        size=(4 * rows, 100)
    )
    y, count = 2 * X[:, active].sum(axis=1) + rng.logistic(size=4 * rows) > 0, round(cases * rows)
    chosen = np.r_[np.flatnonzero(y)[:count], np.flatnonzero(~y)[: rows - count]]
    result = seqrej.analyze(X[chosen], y[chosen], family="binomial", random_state=run, progress=False)
    return seqrej.study.score(result.detections().variables, active)


def a3(rows: int, cases: float) -> dict[str, Any]:
    rarer = int(rows * cases / 2)
    size = max(2, min(rarer // 3, int(rarer**0.5)))  # the cap, or the two variables that the check needs
    check = seqrej.checks.check_test(
        seqrej.LikelihoodRatioTest(), family="binomial", rows=rows, cases=cases, size=size, runs=5000
    )
    return {"rows": rows, "cases": cases, "screened": size, "outcome": repr(check)}


if __name__ == "__main__":
    sizes, table = list(product((40, 100, 500), (0.5, 0.15))), []
    with Parallel(-1) as parallel:
        pd.DataFrame(parallel(delayed(a3)(*size) for size in sizes)).to_csv(RESULTS / "binomial_a3.csv", index=False)
        for (rows, cases), truth in product(sizes, TRUTHS):
            means = pd.DataFrame(parallel(delayed(one_run)(rows, cases, truth, run) for run in range(RUNS))).mean()
            table.append(
                {
                    "rows": rows,
                    "cases": cases,
                    "truth": truth,
                    "fwer": means.false_detection,
                    "mtd": means.mtd,
                    "runs": RUNS,
                }
            )
    pd.DataFrame(table).to_csv(RESULTS / "binomial.csv", index=False, float_format="%.4g")
