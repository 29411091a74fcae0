"""Other kinds of control, priors and ancestries: `python -m simulations.information [CELL ...]`."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd

import seqrej
from seqrej.kernels.arrays import Columns, Matrix, Vector
from seqrej.study import Scenario, simulated_genome
from seqrej.study.genomes import SummaryScenario
from simulations.cells import Measures, Trial, run_cells, set_scores
from simulations.humans import REGIONS, SEED, drawn_panel, europeans, region
from simulations.rows import generator, rows
from simulations.susie import susie, susie_rss


def by_control(result: Any, active: Any) -> Measures:
    return {
        name: set_scores(result.detections(control=name).variables, active) for name in ("familywise", "set", "fdr")
    }


def real_rows(name: str, scenario: Scenario, run: int) -> Measures:
    X, y, active = scenario.simulate(generator(f"control {name}", run, SEED))
    X = np.asarray(X)
    return by_control(seqrej.localize(X, y, random_state=run), active) | {"SuSiE": set_scores(susie(X, y).sets, active)}


def human_rows(run: int) -> Measures:
    view = europeans(run % REGIONS)
    study = SummaryScenario(8).simulate(view, generator("control human", run, SEED))
    peer = susie_rss(study.stats.z, view.correlations(np.arange(view.p)) + np.diag(view.inverse_sd == 0), view.n)
    found = by_control(seqrej.localize(view.X, study.y, random_state=run), study.active)
    return found | {"SuSiE": set_scores(peer.sets, study.active)}


def genome(run: int) -> Measures:
    stats, panel, causes = simulated_genome(200_000, loci=100, random_state=SEED + run)
    return by_control(seqrej.scan(stats, panel=panel, random_state=run), causes)


def z_scores(X: Matrix, active: Columns, effects: Vector, rng: np.random.Generator) -> Vector:
    """NaN for a variant that is rarer than 1 in 200 here."""
    y = X[:, active] @ effects + rng.normal(size=len(X))
    frequency = X.mean(axis=0) / 2
    with np.errstate(invalid="ignore", divide="ignore"):
        r = ((y - y.mean()) / y.std()).astype(np.float32) @ X / (len(X) * X.std(axis=0, dtype=np.float32))
    return np.where(np.minimum(frequency, 1 - frequency) > 0.005, r * np.sqrt((len(X) - 2) / (1 - r**2)), np.nan)


def priors(run: int) -> Measures:
    """A tenth of the variants has ten times the weight, and so holds 53% of the causes."""
    rng, X = generator("priors", run, SEED), region(run % REGIONS)["EUR"].study[:5000]
    X = X[:, np.ptp(X, axis=0) > 0]
    weights = np.where(rng.random(X.shape[1]) < 0.1, 10.0, 1.0)
    active = rng.choice(X.shape[1], 3, replace=False, p=weights / weights.sum())
    y = X[:, active] @ ([8, -7, 6] / X[:, active].std(axis=0)) / np.sqrt(len(X)) + rng.normal(size=len(X))
    choices = {"no prior": None, "right weights": weights, "shuffled weights": rng.permutation(weights)}
    results = {name: seqrej.localize(X, y, prior=prior, random_state=run) for name, prior in choices.items()}
    return {name: set_scores(result.detections().variables, active) for name, result in results.items()}


def studies(names: list[str], run: int, rng: np.random.Generator) -> tuple[list[Matrix], list[pd.DataFrame], Columns]:
    """20,000 Europeans, and 10,000 of each other ancestry. Effects for each allele differ by about 30%."""
    genotypes = [region(run % REGIONS)[name].study[:20_000] for name in names]
    active = rng.choice(np.flatnonzero(np.ptp(genotypes[0], axis=0)), 3, replace=False)
    effects = [10, -8, 6] / genotypes[0][:, active].std(axis=0) / np.sqrt(len(genotypes[0]))
    own = [effects * (1 + 0.3 * (k > 0) * rng.normal(size=3)) for k in range(len(names))]
    stats = [pd.DataFrame({"z": z_scores(X, active, each, rng), "n": len(X)}) for X, each in zip(genotypes, own)]
    return genotypes, stats, active


def with_panels(names: list[str], run: int) -> Measures:
    rng = generator(f"ancestries {names}", run, SEED)
    _, stats, active = studies(names, run, rng)
    panels = [drawn_panel(run % REGIONS, rng, **{name: 500}) for name in names]
    results = {
        "together": seqrej.localize_summary(stats, panel=panels, random_state=run),
        "Europeans alone": seqrej.localize_summary(stats[0], panel=panels[0], random_state=run),
    }
    return {name: set_scores(result.detections().variables, active) for name, result in results.items()}


def cells() -> dict[str, tuple[Trial, int]]:
    found: dict[str, tuple[Trial, int]] = {
        f"control: {name}": (partial(real_rows, name, rows()[name]), 20) for name in ("n3", "wheat")
    }
    found |= {"control: human": (human_rows, 20), "control: genome": (genome, 1), "priors": (priors, 20)}
    for names in (["EUR", "AFR"], ["EUR", "EAS", "AFR"]):
        found[f"panels: {' + '.join(names)}"] = partial(with_panels, names), 15
    return found


if __name__ == "__main__":
    run_cells("information", cells())
