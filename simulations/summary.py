"""`localize_summary` beside `susie_rss`: `python -m simulations.summary [CELL ...]`."""

from functools import partial

import numpy as np
from scipy.linalg import toeplitz

import seqrej
from seqrej.kernels.arrays import Matrix
from seqrej.study.genomes import Summary, SummaryScenario
from simulations.cells import Measures, Trial, run_cells, set_scores
from simulations.humans import REGIONS, SEED, drawn_panel, europeans, region
from simulations.rows import arrays, generator
from simulations.susie import susie_rss

RUNS = 20
COMPARED = 5  # the first runs, which also go to the peers
STRONG = 8  # a z-score


def measures(
    study: Summary, run: int, panel: Matrix | None, ld: Matrix | None = None, people: int | None = None
) -> Measures:
    """The peer is told how many `people` are behind an outside matrix, as it needs that."""
    people = people if panel is None else len(panel)
    result = seqrej.localize_summary(study.stats, panel=panel, ld=ld, random_state=run)
    assert result.matching is not None
    sets = result.detections().variables
    flipped = set(result.matching.index[result.matching.flipped])
    ours = set_scores(sets, study.active) | {
        "set_if_strong": float(len(sets) > 0) if study.stats.z.abs().max() >= STRONG else np.nan,
        "right_signs_flipped": len(flipped - set(study.wrong_signs)) / len(study.stats),
        "wrong_signs_flipped": len(flipped & set(study.wrong_signs)),
    }
    if run >= COMPARED:
        return {"seqrej": ours}
    used = np.flatnonzero((result.matching.status == "used") & ~result.matching.ld_unknown)
    matrix = np.asarray(ld)[np.ix_(used, used)] if panel is None else np.corrcoef(panel[:, used].T)
    peer = susie_rss(study.stats.z.to_numpy()[used], matrix, int(study.stats.n.max()), people)
    theirs = set_scores([used[members] for members in peer.sets], study.active)
    return {"seqrej": ours, "seqrej, compared runs": ours, "susie_rss": theirs}


def human(name: str, scenario: SummaryScenario, sizes: dict[str, int], run: int) -> Measures:
    rng, view = generator(name, run, SEED), europeans(run % REGIONS)
    study = scenario.simulate(view, rng)
    if sizes:
        return measures(study, run, drawn_panel(run % REGIONS, rng, **sizes))
    found = measures(study, run, None, view.correlations(np.arange(view.p)))
    if run < COMPARED:
        rows = seqrej.localize(view.X, study.y, random_state=run)
        found["localize on the rows"] = set_scores(rows.detections().variables, study.active)
    return found


def real(name: str, X: Matrix, held_out: int, scenario: SummaryScenario, run: int) -> Measures:
    rng = generator(f"real: {name}", run, SEED)
    start = rng.integers(max(X.shape[1] - 1000, 1))  # of the mice, a stretch of 1,000 markers
    panel, study = np.split(rng.permutation(X[:, start : start + 1001]), [held_out])
    varies = np.ptp(study, axis=0) > 0
    return measures(scenario.simulate(study[:, varies], rng), run, panel[:, varies])


def long_region(run: int) -> Measures:
    """Three regions end to end, for 10,000 people. That is more directions than a panel of 500 spans."""
    rng, parts = generator("a long region", run, SEED), [region((run + k) % REGIONS)["EUR"] for k in range(3)]
    study = SummaryScenario(20).simulate(np.hstack([part.study[:10_000] for part in parts]), rng)
    return measures(study, run + COMPARED, rng.permutation(np.hstack([part.others for part in parts]))[:500])


def bare_matrix(run: int) -> Measures:
    """The correlations of 500 people, without their number or the allele frequencies."""
    rng = generator("a matrix of unknown size", run, SEED)
    study = SummaryScenario(15).simulate(europeans(run % REGIONS), rng)
    with np.errstate(invalid="ignore", divide="ignore"):
        return measures(study, run, None, np.corrcoef(drawn_panel(run % REGIONS, rng, EUR=500).T), 500)


def weak_ld(run: int) -> Measures:
    """A chain of 500 variables, whose neighbours correlate by 0.9, in 20,000 people and a panel of 500."""
    rng = generator("weak LD", run, SEED)
    people = rng.normal(size=(20_500, 500)) @ np.linalg.cholesky(toeplitz(0.9 ** np.arange(500))).T
    return measures(SummaryScenario(20).simulate(people[500:], rng), run, people[:500])


def cells() -> dict[str, tuple[Trial, int]]:
    settings: dict[str, tuple[SummaryScenario, dict[str, int]]] = {
        "panel of 500, z 8": (SummaryScenario(8), {"EUR": 500}),
        "panel of 500, z 30": (SummaryScenario(30), {"EUR": 500}),
        "panel of 5,000, z 30": (SummaryScenario(30), {"EUR": 5000}),
        "30% East Asian": (SummaryScenario(20), {"EUR": 350, "EAS": 150}),
        "five wrong signs": (SummaryScenario(15, wrong_signs=5), {"EUR": 800}),
        "three cohorts": (SummaryScenario(20, cohorts=True), {"EUR": 2000}),
        "own LD, z 8": (SummaryScenario(8), {}),
        "own LD, z 30": (SummaryScenario(30), {}),
        "own LD, background": (SummaryScenario(15, background=150), {}),
        "imputed": (SummaryScenario(15, imputed=True), {"EUR": 500}),
        "rounded": (SummaryScenario(15, rounded=True), {"EUR": 500}),
        "5% cases": (SummaryScenario(15, cases=0.05), {"EUR": 300}),
        "no signal": (SummaryScenario(signals=0), {"EUR": 500}),
    }
    found: dict[str, Trial] = {name: partial(human, name, *setting) for name, setting in settings.items()}
    found |= {"a matrix of unknown size": bare_matrix, "weak LD": weak_ld}
    found["real: n3"] = partial(real, "n3", arrays("n3")["X"], 200, SummaryScenario(10, signals=2))
    found["real: mice"] = partial(real, "mice", arrays("mice")["X"], 400, SummaryScenario(12, signals=2))
    hardest = ("30% East Asian", "five wrong signs", "three cohorts")
    runs = {name: (trial, 3 * RUNS if name in hardest else RUNS) for name, trial in found.items()}
    return runs | {"a long region": (long_region, 10)}


if __name__ == "__main__":
    run_cells("summary", cells())
