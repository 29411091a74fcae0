"""Run the cells of a study, and keep each in its table as soon as it is done."""

import sys
import warnings
from collections.abc import Callable
from typing import Any

import pandas as pd
from filelock import FileLock

from seqrej.study import score
from simulations import RESULTS, RUNS

Measures = dict[str, dict[str, float]]  # by method
Trial = Callable[[int], Measures]  # from a run's number


def set_scores(sets: Any, active: Any) -> dict[str, float]:
    found = score(sets, active)
    false = sum(set(members).isdisjoint(active) for members in sets)
    return {
        "fwer": found["false_detection"],
        "performance1": found["performance1"],
        "sets": len(sets),
        "false_sets": false,
    }


def scores(result: Any, active: Any) -> dict[str, float]:
    found = score(result.detections().variables, active)
    measures = {"fwer": found["false_detection"], "mtd": found["mtd"], "performance1": found["performance1"]}
    return measures | ({"disagree": float(not result.diagnostics["agree"])} if hasattr(result, "diagnostics") else {})


def run_cells(table: str, cells: dict[str, tuple[Trial, int]]) -> None:
    """Add the cells that the table lacks: all of them, or those whose names start with a command-line argument."""
    path = RESULTS / f"{table}.csv"
    for name, (trial, runs) in cells.items():
        wanted = name.startswith(tuple(sys.argv[1:] or [""]))
        if wanted and not (path.exists() and name in set(pd.read_csv(path).cell)):
            with warnings.catch_warnings(action="ignore"):
                rows = [{"method": method, **row} for run in range(runs) for method, row in trial(run).items()]
            by_method = pd.DataFrame(rows).groupby("method", sort=False)
            means = by_method.mean().assign(runs=by_method.size()).reset_index().assign(cell=name)
            with FileLock(RUNS / f"{table}.lock"):  # several processes may share the cells
                both = pd.concat([pd.read_csv(path), means]) if path.exists() else means
                both.set_index(["cell", "method"]).to_csv(path, float_format="%.4g")
