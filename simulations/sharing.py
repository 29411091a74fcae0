"""Colocalization beside coloc, and the intervals of effects: `python -m simulations.sharing [CELL ...]`."""

import sys
import warnings
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

import seqrej
from simulations import RESULTS
from simulations.cells import Measures, Trial, run_cells
from simulations.humans import SEED
from simulations.people import NORTH, SOUTH, STUDY_SIZE, Locus, Setting
from simulations.rows import generator
from simulations.susie import coloc_on_factors, coloc_on_susie

CALLED = 0.8
PANELS = [(("EUR",), "EUR"), (("AFR",), "AFR"), (("SAS",), "SAS"), ((NORTH,), SOUTH)]  # the study, and its panel


def two_traits(rng: np.random.Generator, setting: Setting, link: float) -> tuple[Any, ...]:
    """The first causes of the two are the same if `link` is 1, and else about that closely correlated."""
    locus = Locus(setting, rng)
    causes, others = locus.causes(), locus.causes()
    closeness = np.abs(locus.root.T @ locus.root[:, causes])
    others[0] = causes[0] if link == 1 else np.argmin(np.abs(closeness[:, 0] - link) + (closeness[:, 0] > 0.99))
    apart = (closeness.max(axis=1) < 0.5) & (np.abs(locus.root.T @ locus.root[:, others[0]]) < 0.5)
    others[1:] = rng.choice(np.flatnonzero(apart & (np.abs(locus.frequency - 0.5) < 0.45)), len(others) - 1)
    z = np.array([locus.z_scores(locus.effects(each)) for each in (causes, others)])
    return locus, z, [locus.localized(each, 0) for each in z]


def called(name: str, links: tuple[float, float], run: int) -> Measures:
    rng = generator(name, run, SEED)
    locus, z, results = two_traits(rng, Setting((14, 8), *PANELS[run % len(PANELS)]), rng.uniform(*links))
    ours = max(seqrej.colocalize(*results).shared, default=0)
    as_coloc = max(seqrej.colocalize(*results, linked=0).shared, default=0)
    theirs = max(coloc_on_susie(z, locus.correlations, STUDY_SIZE, len(locus.sampled)), default=0)
    factors = [result.bayes_factors().to_numpy() for result in results]
    fed = max(coloc_on_factors(*factors), default=0) if all(map(len, factors)) else 0
    return {
        "seqrej": {"share": float(ours >= CALLED)},
        "linked=0": {"share": float(as_coloc >= CALLED), "difference": abs(fed - as_coloc)},
        "coloc on susieR": {"share": float(theirs >= CALLED)},
    }


def covered(from_rows: bool, run: int) -> Measures:
    """The effect of each cause that is in a set. Its sign is that of the lead's allele."""
    locus = Locus(Setting((14, 8)), rng := generator("intervals", run, SEED))
    causes = locus.causes()
    effects = locus.effects(causes)
    if from_rows:
        X = locus.counts[rng.choice(locus.sampled, 3000)]
        betas = effects / (locus.deviation * np.sqrt(len(X)))
        frame = pd.DataFrame(X, columns=locus.ids)
        result = seqrej.localize(frame, X @ betas + rng.normal(size=len(X)), random_state=run)
    else:
        betas, result = effects * locus.standard_errors(), locus.localized(locus.z_scores(effects), run)
    hits, widths = [], []
    for signal in result.signals().query("detected").itertuples():
        for cause in (cause for cause in causes if locus.ids[cause] in signal.variables):
            truth = betas[cause] * np.sign(locus.root[:, cause] @ locus.root[:, locus.ids.get_loc(signal.lead)])
            hits.append(signal.lower <= truth <= signal.upper)
            widths.append((signal.upper - signal.lower) / 2 * effects[cause] / betas[cause])
    return {"seqrej": {"share": pd.Series(hits, dtype=float).mean(), "margin": pd.Series(widths, dtype=float).mean()}}


def calibration(runs: range) -> pd.DataFrame:
    """One cause for each trait, with a z-score from 5 to 12. Half are shared, and the others linked by 0.7 to 0.99."""
    rows = []
    for run in runs:
        rng = generator("calibration", run, SEED)
        link = 1.0 if run % 2 else rng.uniform(0.7, 0.99)
        results = two_traits(rng, Setting((rng.uniform(5, 12),)), link)[2]
        ways = {"default": seqrej.colocalize(*results), "linked=0": seqrej.colocalize(*results, linked=0)}
        rows.append({name: table.shared.max() for name, table in ways.items()} | {"is_true": link == 1})
    return pd.DataFrame(rows).dropna()


def cells() -> dict[str, tuple[Trial, int]]:
    return {
        "called: the same cause": (partial(called, "same", (1.0, 1.0)), 48),
        "called: linked by 0.5 to 0.9": (partial(called, "linked", (0.5, 0.9)), 24),
        "covered: from rows": (partial(covered, True), 40),
        "covered: from a panel": (partial(covered, False), 200),
    }


if __name__ == "__main__":
    run_cells("sharing", cells())
    if not sys.argv[1:]:
        with warnings.catch_warnings(action="ignore"):
            calibration(range(160)).to_csv(RESULTS / "sharing_calibration.csv", index=False, float_format="%.3f")
