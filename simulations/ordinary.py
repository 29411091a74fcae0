"""What the defaults do on faulty and on sound data: `python -m simulations.ordinary [CELL ...]`.

The faults are made here, apart from `seqrej.study.faults`. Each run draws its own shape, strength and signals.
"""

import os
import time
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy.signal import lfilter
from scipy.spatial.distance import cdist

import seqrej
from seqrej.datasets import load_local
from seqrej.families.choice import data_options_of
from seqrej.quality.preparation import checked_data
from seqrej.study import planted
from seqrej.study.faults import UNCHECKED
from simulations.cells import Measures, Trial, run_cells, scores
from simulations.rows import arrays, generator

Rng = np.random.Generator
Options = dict[str, Any]
SEED = int(os.environ.get("SEQREJ_SEED", 3701))  # any other is for tuning


class Study(NamedTuple):
    X: Any
    y: Any
    active: Any
    remedy: Options | None = None  # what a user who knew the fault would pass, where the default applies it
    given: Options | None = None  # what every call must pass


def shape(rng: Rng) -> tuple[int, int]:
    return [(120, 200), (180, 60), (300, 40), (150, 120)][rng.integers(4)]


def chained(rng: Rng, n: int, p: int) -> Any:
    """Columns that are each correlated 0.3 to 0.7 with the one before."""
    rho = rng.uniform(0.3, 0.7)
    return lfilter([np.sqrt(1 - rho**2)], [1, -rho], rng.normal(size=(n, p + 10)), axis=1)[:, 10:]


def signal(rng: Rng, X: Any) -> tuple[Any, Any]:
    """None to three effects of 0.7 standard deviations, among the first 20 columns."""
    active = rng.choice(20, rng.integers(4), replace=False)
    return 0.7 * ((X[:, active] - X[:, active].mean(axis=0)) / X[:, active].std(axis=0)).sum(axis=1), active


def shared_noise(rng: Rng, group: Any) -> Any:
    share = rng.uniform(0.5, 0.9)
    return np.sqrt(share) * rng.normal(size=len(group))[group] + np.sqrt(1 - share) * rng.normal(size=len(group))


def failed_rows(rng: Rng) -> Study:
    X = chained(rng, *shape(rng))
    mean, active = signal(rng, X)
    y, failed = mean + rng.normal(size=len(X)), rng.choice(len(X), rng.integers(1, 5), replace=False)
    X[failed] += rng.uniform(4, 10) * rng.normal(size=X[failed].shape)
    y[failed] += rng.uniform(4, 8) * y.std()
    return Study(X, y, active, {"outliers": "drop"})


def subjects(rng: Rng, apart: tuple[float, float], named: bool = False) -> Study:
    """Two to five rows for each subject, in order or shuffled. `apart` bounds the spread of X within a subject."""
    n, p = shape(rng)
    group = np.repeat(np.arange(n), rng.integers(2, 6, n))[:n]
    group = rng.permutation(group) if rng.random() < 0.5 else group
    X = chained(rng, n, p)[group] + rng.uniform(*apart) * rng.normal(size=(n, p))
    mean, active = signal(rng, X)
    X = pd.DataFrame(X, [f"P{k}" for k in group]) if named else X
    return Study(X, mean + shared_noise(rng, group), active, {"groups": group})


def relatives(rng: Rng) -> Study:
    """Families of 4 to 15 siblings, with 500 markers that are inherited in runs of 25."""
    n, p = 200, 500
    family = np.arange(n) // rng.integers(4, 16)
    parents = rng.random((2, 2, n, p)) < rng.uniform(0.15, 0.5, p)
    inherited = np.repeat(rng.random((2, n, p // 25)) < 0.5, 25, axis=2)
    X = np.where(inherited, parents[0][:, family], parents[1][:, family]).sum(axis=0).astype(float)
    mean, active = signal(rng, X)
    order = rng.permutation(n)
    return Study(X[order], (mean + shared_noise(rng, family))[order], active, {"kinship": "estimate"})


def skewed(rng: Rng) -> Study:
    """A log-normal response or a count, beside sparse abundances."""
    X = chained(rng, *shape(rng))
    X[:, 20:] = np.exp(X[:, 20:]) * (rng.random(X[:, 20:].shape) < rng.uniform(0.04, 0.3))
    mean, active = signal(rng, X)
    y = np.exp(rng.uniform(0.7, 1.3) * (mean + rng.normal(size=len(X))))
    return Study(X, rng.poisson(3 * y) if rng.random() < 0.5 else y, active, {"transform": "rank"})


def unequal_noise(rng: Rng) -> Study:
    """The noise goes with an inactive measurement, or is larger in the carriers of four inactive markers."""
    X = chained(rng, *shape(rng))
    X[:, -4:] = rng.random((len(X), 4)) < 0.06
    mean, active = signal(rng, X)
    spread = np.exp(0.6 * X[:, 25]) if rng.random() < 0.5 else np.where(X[:, -4:].any(axis=1), rng.uniform(3, 6), 1)
    return Study(X, mean + spread / np.sqrt(np.mean(spread**2)) * rng.normal(size=len(X)), active, {"robust": True})


def time_series(rng: Rng) -> Study:
    """Every third column is slow. The noise is an autoregression or a moving sum."""
    n, p = shape(rng)
    X, phi = chained(rng, n, p), rng.uniform(0.6, 0.95)
    X[:, ::3] = lfilter([np.sqrt(1 - phi**2)], [1, -phi], X[:, ::3], axis=0)
    mean, active = signal(rng, X)
    window = np.ones(rng.integers(3, 13)) if rng.random() < 0.5 else phi ** np.arange(60)
    noise = np.convolve(rng.normal(size=n + len(window) - 1), window / np.linalg.norm(window), "valid")
    return Study(X, mean + noise, active, {"serial": True})


def drift(rng: Rng) -> Study:
    """An instrument wanders, each in its own way for y and for half of the columns."""
    n, p = shape(rng)
    walks = rng.normal(size=(n, p + 1)).cumsum(axis=0)
    walks = (walks - walks.mean(axis=0)) / walks.std(axis=0)
    X = chained(rng, n, p) + walks[:, :p] * (np.arange(p) % 2)
    mean, active = signal(rng, X)
    return Study(X, mean + 0.7 * (walks[:, p] + rng.normal(size=n)), active, {"serial": True})


def several(rng: Rng) -> Study:
    """Replicates, with a failed row and a skewed response."""
    X, y, active, remedy, _ = subjects(rng, (0.05, 0.3))
    X[0] += 6 * rng.normal(size=X.shape[1])
    y[0] += 4 * y.std()
    return Study(X, np.exp(y / y.std()), active, (remedy or {}) | {"outliers": "drop", "transform": "rank"})


def litters(rng: Rng) -> Study:
    """Shuffled litters of 5 to 15 share their noise, and part of each column. Half of the tables hold a few markers."""
    n, p = shape(rng)
    group = rng.permutation(n) // rng.integers(5, 16)
    X = rng.uniform(0.6, 1) * chained(rng, n, p)[group] + chained(rng, n, p)
    X = np.digitize(X, [-0.6, 0.9]).astype(float) if rng.random() < 0.5 else X
    mean, active = signal(rng, X)
    return Study(X, mean + shared_noise(rng, group), active)


def clean(rng: Rng) -> tuple[Any, Any, Any]:
    X = chained(rng, *shape(rng))
    mean, active = signal(rng, X)
    return X, mean + rng.normal(size=len(X)), active


def half_failed_rows(rng: Rng) -> Study:
    X, y, active = clean(rng)
    failed = rng.choice(len(X), rng.integers(1, 4), replace=False)
    X[failed] += rng.uniform(1.5, 3) * rng.normal(size=X[failed].shape)
    y[failed] += rng.uniform(5, 9) * y.std()
    return Study(X, y, active)


def wild_cell(rng: Rng) -> Study:
    X, y, active = clean(rng)
    X[7, 30] = rng.uniform(8, 40)
    y[7] += rng.uniform(4, 9) * y.std()
    return Study(X, y, active)


def total_column(rng: Rng) -> Study:
    """Four to twelve items are active. Their total, with or without noise, is not."""
    X = chained(rng, *shape(rng))
    items = rng.choice(30, rng.integers(4, 13), replace=False)
    total = X[:, items].sum(axis=1)
    X[:, -1] = total + rng.choice([0, 0.2, 0.4]) * total.std() * rng.normal(size=len(X))
    return Study(X, total / total.std() + rng.normal(size=len(X)), items)


def with_missing(rng: Rng, how: str, are_low: bool = False) -> Study:
    """Pairs of close neighbours. A fifth of the cells of every second column is missing, at random or the lowest."""
    X = chained(rng, *shape(rng))
    X[:, 1::2] = 0.8 * X[:, ::2] + 0.6 * rng.normal(size=X[:, ::2].shape)
    mean, active = signal(rng, X)
    y = 3 * mean + rng.normal(size=len(X))
    half = X[:, ::2]
    half[half < -0.84 if are_low else rng.random(half.shape) < 0.2] = np.nan
    return Study(X, y, active, given={"missing": how})


def codes(rng: Rng) -> Study:
    """A few rows have a code in a tenth of the columns, and in half of the studies in y too."""
    X, y, active = clean(rng)
    X, y, code = 50 + 10 * X, 50 + 5 * y, rng.choice([-999, -99, -9, 9999, -88])
    rows = rng.choice(len(X), rng.integers(2, 10), replace=False)
    X[rows[:, None], np.flatnonzero(rng.random(X.shape[1]) < 0.1)] = code
    y[rows[: rng.choice([0, 2])]] = code
    return Study(X, y, active)


def zeros(rng: Rng) -> Study:
    """Logarithms of intensities, with 0 for the lowest twentieth or so."""
    X, y, active = clean(rng)
    return Study(np.where(X + 0.5 * rng.normal(size=X.shape) < -1.8, 0, 20 + X), y, active)


def numbered_batch(rng: Rng) -> Study:
    """Batches shift y and a few columns. Their numbers are a covariate with no telling name."""
    X, y, active = clean(rng)
    batch = rng.integers(rng.integers(4, 11), size=len(X))
    shifts = rng.normal(size=10)[batch]
    X[:, 30:35] += shifts[:, None]
    return Study(X, y + shifts, active, given={"covariates": batch + 1})


def numbered_classes(rng: Rng) -> Study:
    """Three classes, of which the middle one and the last each have a marker."""
    X = chained(rng, *shape(rng))
    return Study(X, np.argmax(np.c_[np.zeros(len(X)), 2.5 * X[:, [5, 15]]] + rng.gumbel(size=(len(X), 3)), 1), [5, 15])


def row_of_totals(rng: Rng) -> Study:
    X, y, active = clean(rng)
    table = np.column_stack([X, y]) + rng.uniform(1, 10)
    table = np.vstack([table, table.sum(axis=0)]).round(2)
    return Study(table[:, :-1], table[:, -1], active)


def oversampled(rng: Rng) -> Study:
    """SMOTE tops up the rarer of two classes."""
    X, y, active = clean(rng)
    rare = X[is_case := y > np.quantile(y, 0.8)]
    nearest = np.argsort(cdist(rare, rare))[:, 1:6]
    starts = rng.integers(len(rare), size=len(X) - 2 * len(rare))
    steps = rare[nearest[starts, rng.integers(5, size=len(starts))]] - rare[starts]
    X = np.vstack([X, rare[starts] + rng.random((len(starts), 1)) * steps])
    return Study(X, np.r_[is_case, np.ones(len(starts))], active, given={"family": "binomial"})


def sample_number(rng: Rng) -> Study:
    """The samples were numbered as they came, and y rose meanwhile."""
    X, y, active = clean(rng)
    numbers = np.cumsum(rng.integers(1, rng.choice([2, 9]), len(X)))
    table = pd.DataFrame(X)
    table.insert(0, rng.choice(["Nummer", "patient_id", "tube"]), numbers)
    return Study(table, y + 2 * numbers / numbers.max(), active)


FAULTS: dict[str, Callable[[Rng], Study]] = {
    "failed rows": failed_rows,
    "replicates": partial(subjects, apart=(0.02, 0.4)),
    "repeated id": partial(subjects, apart=(0.7, 1.3), named=True),
    "loose replicates": partial(subjects, apart=(0.6, 1.1)),
    "relatives": relatives,
    "skewed noise": skewed,
    "unequal noise": unequal_noise,
    "time series": time_series,
    "drift": drift,
    "several at once": several,
    "half-failed rows": half_failed_rows,
    "a wild cell": wild_cell,
    "a total of columns": total_column,
    "missing, imputed": partial(with_missing, how="impute"),
    "missing, mean": partial(with_missing, how="mean"),
    "detection limit": partial(with_missing, how="impute", are_low=True),
    "litters": litters,
    "codes": codes,
    "zeros": zeros,
    "numbered batch": numbered_batch,
    "numbered classes": numbered_classes,
    "a row of totals": row_of_totals,
    "oversampled rows": oversampled,
    "a sample number": sample_number,
}


def outcome(call: Callable[..., Any], study: Study, run: int, **options: Any) -> dict[str, float]:
    """A call that stops has no detection, true or false."""
    start = time.process_time()
    try:
        result = call(study.X, study.y, random_state=run, n_jobs=1, progress=False, **options | (study.given or {}))
    except ValueError as error:
        assert "pass " in str(error).lower(), error  # a question, and no other refusal
        return {"fwer": 0, "mtd": 0, "performance1": 0, "stopped": 1, "remedied": 0}
    found = {"stopped": 0, "remedied": float(bool(result.options["remedies"])), "seconds": time.process_time() - start}
    return found | scores(result, study.active)


def fault(kind: str, run: int) -> Measures:
    study = FAULTS[kind](generator(f"default {kind}", run, SEED))
    found = {call.__name__: outcome(call, study, run) for call in (seqrej.analyze, seqrej.localize)}
    if study.remedy:
        found["localize, by name"] = outcome(seqrej.localize, study, run, **UNCHECKED | study.remedy)
    if study.remedy and run < 10:  # these are slow, and a few show that the fault does harm
        found["localize, unchecked"] = outcome(seqrej.localize, study, run, **UNCHECKED)
    return found


def sound_study(X: Any, rng: Rng) -> Study:
    """One to ten signals, with independent normal noise. Without an `X`, one is drawn."""
    X = chained(rng, *shape(rng)) if X is None else X
    return Study(*planted(X, int(rng.integers(1, 11)), float(rng.choice([0.5, 1, 2, 4]))).simulate(rng))


def checks(study: Study, **options: Any) -> dict[str, float]:
    """The checks alone. Rows that fail do so whatever y is, so they are not counted as a remedy."""
    try:
        data = checked_data(study.X, study.y, None, data_options_of(options))
    except ValueError:
        return {"stopped": 1, "remedied": 0}
    return {"stopped": 0, "remedied": float(any(each["fault"] != "failed rows" for each in data.remedies))}


def alarms(name: str, X: Any, run: int) -> Measures:
    return {"checks": checks(sound_study(X, generator(f"alarms {name}", run, SEED)))}


def cost(name: str, X: Any, run: int) -> Measures:
    study = sound_study(X, generator(f"cost {name}", run, SEED))
    ways = {"localize": {}, "localize, unchecked": UNCHECKED}
    if run == 0:
        outcome(seqrej.localize, study, run)  # loads the compiled code, which is not to be timed
    return {way: outcome(seqrej.localize, study, run, **options) for way, options in ways.items()}


def real_response(table: pd.DataFrame, run: int) -> Measures:
    family = "binomial" if table.y.nunique() == 2 else "gaussian"
    return {"checks": checks(Study(table.drop(columns="y"), table.y, []), family=family)}


def three_studies(shift: float, run: int) -> Measures:
    """Three studies of 60 rows. In the last, y and one inactive block are shifted."""
    rng, studies = generator("three studies", run), []
    for k in range(3):
        X = np.repeat(rng.normal(size=(60, 12)), 5, axis=1) + rng.normal(size=(60, 60))
        y = 0.5 * X[:, [0, 5, 10]].sum(axis=1) + 1.4 * rng.normal(size=60) + shift * (k == 2)
        X[:, 55:] += shift * (k == 2)
        studies.append({"X": X, "y": y})
    options: Options = UNCHECKED | {"splits": 20, "random_state": run, "progress": False}
    X, y = (np.concatenate([study[key] for study in studies]) for key in "Xy")
    results = {
        "one study alone": seqrej.analyze(studies[0]["X"], studies[0]["y"], **options),
        "Tippett": seqrej.analyze_studies(studies, **options),
        "Stouffer": seqrej.analyze_studies(studies, combine="stouffer", **options),
        "rows pooled": seqrej.analyze(X, y, **options),
        "rows pooled, study as covariate": seqrej.analyze(X, y, covariates=np.repeat(list("abc"), 60), **options),
    }
    return {name: scores(result, [0, 5, 10]) for name, result in results.items()}


REAL = ("riboflavin", "eyedata", "gasoline", "leukemia", "wheat", "diabetes", "tecator", "crohn", "fred")


def cells() -> dict[str, tuple[Trial, int]]:
    found: dict[str, tuple[Trial, int]] = {f"fault: {kind}": (partial(fault, kind), 60) for kind in FAULTS}
    tables = {name: load_local(name).drop(columns="month", errors="ignore") for name in REAL}
    matrices = {"simulated": None, "n3": arrays("n3")["X"]} | {name: t.drop(columns="y") for name, t in tables.items()}
    found |= {f"alarms: {name}": (partial(alarms, name, X), 200 if X is None else 40) for name, X in matrices.items()}
    found |= {f"real: {name}": (partial(real_response, table), 1) for name, table in tables.items()}
    for name in ("simulated", "riboflavin", "eyedata", "gasoline", "diabetes", "wheat"):
        found[f"cost: {name}"] = partial(cost, name, matrices[name]), 12
    found["studies: shift of 3"] = partial(three_studies, 3), 100
    return found


if __name__ == "__main__":
    run_cells("ordinary", cells())
