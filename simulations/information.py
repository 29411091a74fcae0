"""Other kinds of control, and priors: `python -m simulations.information [CELL ...]`."""

from functools import partial
from typing import Any

import numpy as np

import seqrej
from seqrej.study import Scenario, simulated_genome
from seqrej.study.genomes import SummaryScenario
from simulations.cells import Measures, Trial, run_cells, set_scores
from simulations.humans import REGIONS, europeans, region
from simulations.rows import LATER_SEED, generator, rows
from simulations.susie import susie, susie_rss


def by_control(result: Any, active: Any) -> Measures:
    return {
        name: set_scores(result.detections(control=name).variables, active) for name in ("familywise", "set", "fdr")
    }


def real_rows(name: str, scenario: Scenario, run: int) -> Measures:
    X, y, active = scenario.simulate(generator(f"control {name}", run, LATER_SEED))
    X = np.asarray(X)
    return by_control(seqrej.localize(X, y, random_state=run), active) | {"SuSiE": set_scores(susie(X, y).sets, active)}


def human_rows(run: int) -> Measures:
    view = europeans(run % REGIONS)
    study = SummaryScenario(8).simulate(view, generator("control human", run, LATER_SEED))
    peer = susie_rss(study.stats.z, view.correlations(np.arange(view.p)) + np.diag(view.inverse_sd == 0), view.n)
    found = by_control(seqrej.localize(view.X, study.y, random_state=run), study.active)
    return found | {"SuSiE": set_scores(peer.sets, study.active)}


def genome(run: int) -> Measures:
    stats, panel, causes = simulated_genome(200_000, loci=100, random_state=LATER_SEED + run)
    return by_control(seqrej.scan(stats, panel=panel, random_state=run), causes)


def priors(run: int) -> Measures:
    """A tenth of the variants has ten times the weight, and so holds 53% of the causes."""
    rng, X = generator("priors", run, LATER_SEED), region(run % REGIONS)["EUR"].study[:5000]
    X = X[:, np.ptp(X, axis=0) > 0]
    weights = np.where(rng.random(X.shape[1]) < 0.1, 10.0, 1.0)
    active = rng.choice(X.shape[1], 3, replace=False, p=weights / weights.sum())
    y = X[:, active] @ ([8, -7, 6] / X[:, active].std(axis=0)) / np.sqrt(len(X)) + rng.normal(size=len(X))
    choices = {"no prior": None, "right weights": weights, "shuffled weights": rng.permutation(weights)}
    results = {name: seqrej.localize(X, y, prior=prior, random_state=run) for name, prior in choices.items()}
    return {name: set_scores(result.detections().variables, active) for name, result in results.items()}


def cells() -> dict[str, tuple[Trial, int]]:
    found: dict[str, tuple[Trial, int]] = {
        f"control: {name}": (partial(real_rows, name, rows()[name]), 20) for name in ("n3", "wheat")
    }
    return found | {"control: human": (human_rows, 20), "control: genome": (genome, 1), "priors": (priors, 20)}


if __name__ == "__main__":
    run_cells("information", cells())
