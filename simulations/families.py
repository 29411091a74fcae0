"""Survival times, counts and grades, beside their workarounds: `python -m simulations.families [CELL ...]`."""

import time
from functools import cache, partial
from typing import Any

import numpy as np
import pandas as pd

import seqrej
from seqrej.datasets import load_local
from seqrej.families.choice import FAMILIES
from seqrej.kernels.arrays import Matrix, Vector
from simulations.cells import Measures, Trial, run_cells, set_scores
from simulations.rows import arrays, generator

SEED = 4107  # no tuning has seen it
RUNS, DESIGN_RUNS = 20, 40
ANALYSED = 5  # the first runs, which also go to analyze, and to localize as a number
AS_DRAWN: dict[str, Any] = {"outliers": "keep", "groups": None, "kinship": None, "serial": None}  # independent noise
AS_GIVEN = {"transform": None, "robust": False}  # no remedy for a skewed response
SETTINGS = {  # the design, and each of three effects for a standard deviation
    "survival: half censored": ("wheat", 0.5),
    "survival: 85% censored": ("n3", 0.7),
    "survival: 30 events": ("eyedata", 1.2),
    "survival: a variable decides who drops out": ("wheat", 0.5),
    "survival: a strong covariate": ("n3", 0.5),
    "survival: effects that end early": ("wheat", 0.9),
    "ordinal: counts": ("n3", 0.45),
    "ordinal: four grades": ("eyedata", 1.6),
    "ordinal: 80% zeros": ("wheat", 0.9),
}


@cache
def design(name: str) -> Matrix:
    X = arrays("n3")["X"] if name == "n3" else load_local(name).drop(columns="y").to_numpy()
    X = X[:, np.ptp(X, axis=0) > 0]
    return np.asarray((X - X.mean(axis=0)) / X.std(axis=0))


def survival(name: str, eta: Vector, other: Vector, rng: np.random.Generator) -> pd.DataFrame:
    waits = rng.exponential(size=len(eta))
    times = waits * np.exp(-eta)
    if "end early" in name:  # after 0.4, everyone has the same hazard
        times = np.where(times < 0.4, times, 0.4 + waits - 0.4 * np.exp(eta))
    ends = rng.exponential(size=len(eta)) * np.exp(-other * ("drops out" in name))
    events = 0.15 if "85%" in name else 30 / len(eta) if "30 events" in name else 0.5
    ends *= np.quantile(times / ends, events)
    return pd.DataFrame({"time": np.minimum(times, ends), "event": times <= ends})


def ordinal(name: str, eta: Vector, rng: np.random.Generator) -> Vector:
    if "counts" in name:
        return np.asarray(rng.negative_binomial(1, 1 / (1 + 3 * np.exp(eta))), np.float64)
    latent = eta + rng.logistic(size=len(eta))
    if "zeros" in name:
        return np.asarray(np.expm1(np.maximum(latent - np.quantile(latent, 0.8), 0)))
    return 1.0 * np.digitize(latent, np.quantile(latent, [0.4, 0.7, 0.9]))


def martingale_residuals(y: pd.DataFrame) -> Vector:
    """Each event less the Nelson-Aalen hazard up to its time."""
    ordered = y.sort_values("time")
    return np.asarray((ordered.event - (ordered.event / np.arange(len(y), 0, -1)).cumsum()).sort_index())


def trial(name: str, run: int) -> Measures:
    rng, family = generator(name, run, SEED), name.partition(":")[0]
    X, effect = design(SETTINGS[name][0]), SETTINGS[name][1]
    *active, inactive = rng.choice(X.shape[1], 4, replace=False)
    eta, options = X[:, active] @ rng.choice([-effect, effect], 3), dict[str, Any](random_state=run, **AS_DRAWN)
    if "covariate" in name:
        options["covariates"] = 1.0 * (X[:, inactive] + rng.normal(size=len(X)) > 0)
        eta += 3 * options["covariates"]
    if family == "survival":
        times = survival(name, eta, X[:, inactive], rng)
        ways: dict[str, Any] = {"family": {"y": times, "family": family}, "as a number": {"y": times.time, **AS_GIVEN}}
        ways["workaround"] = {"y": martingale_residuals(times), **AS_GIVEN}
    else:
        y = ordinal(name, eta, rng)
        ways = {
            "family": {"y": y, "family": family},
            "as a number": {"y": y, **AS_GIVEN},
            "workaround": {"y": y, **AS_GIVEN, "transform": "rank"},
        }
    found = {}
    for way in ways if run < ANALYSED else ("family", "workaround"):
        start = time.process_time()
        sets = seqrej.localize(X, **ways[way], **options).detections().variables
        found[way] = set_scores(sets, active) | {"seconds": time.process_time() - start}
    if run < ANALYSED:
        sets = seqrej.analyze(X, **ways["family"], **options, splits=20).detections().variables
        found["analyze"] = set_scores(sets, active)
    return found


DESIGNS = ("a skewed covariate", "a skewed covariate, grades", "delayed entry", "matched sets", "pairs as a covariate")


def design_trial(name: str, run: int) -> Measures:
    """Two causes among 200 of n3's columns. A third column follows what the design must adjust for."""
    rng = generator(name, run, SEED)
    X = design("n3")[:480, (start := rng.integers(800)) : start + 200].copy()
    *active, inactive = rng.choice(200, 3, replace=False)
    size = 4 if name == "matched sets" else 2 if "pairs" in name else 1
    z, sets = rng.normal(size=len(X) // size).repeat(size), np.arange(len(X)) // size
    X[:, inactive] = z + 0.3 * rng.normal(size=len(X))
    eta = X[:, active] @ rng.choice([-0.7, 0.7], 2)
    options: dict[str, Any] = {"family": "survival"}
    if "skewed" in name:
        eta += np.exp(z)
        options |= {"covariates": np.exp(z), "family": "ordinal" if "grades" in name else "survival"}
        y = np.round(eta + rng.logistic(size=len(X)), 1) if "grades" in name else survival(name, eta, z, rng)
    elif name == "delayed entry":
        y = survival(name, eta, z, rng)
        y = y.assign(time=y.time + 10 + z, entry=10 + z)
    else:  # one case in each set, drawn as conditional logistic regression says
        risks = (eta + rng.gumbel(size=len(X))).reshape(-1, size)
        cases = (risks == risks.max(axis=1, keepdims=True)).ravel()
        y = cases if "pairs" in name else pd.DataFrame({"time": 1, "event": cases})
        as_covariate = {"family": "binomial", "covariates": pd.Series(sets, dtype="category")}
        options |= as_covariate if "pairs" in name else {"strata": sets}
    found = seqrej.localize(X, y, **options, **AS_DRAWN, random_state=run).detections().variables
    return {"family": set_scores(found, active)}


def thin_levels(family: str, run: int) -> Measures:
    """One cause among ten columns, beside a factor of no effect. Of its 33 levels, 30 have one or two rows."""
    rng = generator(f"thin levels, {family}", run, SEED)
    X = pd.DataFrame(rng.normal(size=(400, 10)))
    thin = np.repeat(np.arange(3, 33), rng.integers(1, 3, 30))
    X["site"] = pd.Categorical(rng.permutation(np.r_[thin, rng.integers(3, size=400 - len(thin))]))
    y = FAMILIES[family].simulate(0.5 * X[0].to_numpy(), rng, 0.7)
    found = seqrej.analyze(X, y, family=family, splits=0, **AS_DRAWN).detections().variables
    return {"analyze": set_scores(found, [0])}


if __name__ == "__main__":
    cells: dict[str, tuple[Trial, int]] = {name: (partial(trial, name), RUNS) for name in SETTINGS}
    cells |= {f"design: {name}": (partial(design_trial, name), DESIGN_RUNS) for name in DESIGNS}
    for family in ("survival", "ordinal"):
        cells[f"design: thin levels, {family}"] = partial(thin_levels, family), 5 * DESIGN_RUNS
    run_cells("families", cells)
