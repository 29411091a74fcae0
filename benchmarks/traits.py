"""Many traits, survival times, and colocalization."""

import tempfile
import warnings
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from threadpoolctl import threadpool_limits

import seqrej
from benchmarks.timing import Row, in_new_process, peak_gigabytes, seconds
from seqrej.study import simulated_expression, simulated_genome
from simulations.expression import geuvadis, paths
from simulations.humans import region

GENES = 300  # the first along the chromosome
PEERS_GENES = 15  # susieR fits one gene in so many


def _from_files(n_jobs: int) -> list[Row]:
    genotypes, bed, covariates = paths()
    traits = pd.read_csv(bed, sep="\t").iloc[:GENES]
    with warnings.catch_warnings(action="ignore"):
        time = seconds(partial(seqrej.localize_traits, genotypes, traits, covariates=covariates, n_jobs=n_jobs))
    return [(f"{GENES} genes on {n_jobs} of the cores", time, "s"), (f"its memory on {n_jobs}", peak_gigabytes(), "GB")]


def genes() -> Iterator[Row]:
    """GEUVADIS, with reading. The peer's time is that of its fits alone."""
    for n_jobs in (1, 2):
        yield from in_new_process(_from_files, n_jobs)
    study = geuvadis()
    times = [study.by_susie(gene).seconds for gene in study.traits.columns[:GENES:PEERS_GENES]]
    yield f"susieR, scaled to {GENES} genes", GENES * float(np.mean(times)), "s"


def metabolites() -> Iterator[Row]:
    """200 traits against all of 500 by 5,000, on one core. One in five has a cause."""
    rng = np.random.default_rng(0)
    X = np.repeat(rng.normal(size=(500, 1000)), 5, axis=1) + rng.normal(size=(500, 5000))
    Y = rng.normal(size=(500, 200)) + 0.3 * X[:, ::25] * (np.arange(200) % 5 == 0)
    seqrej.localize(X, Y[:, 0])
    yield "localize_traits", seconds(partial(seqrej.localize_traits, X, Y)), "s"
    yield "a loop, scaled from 40 traits", 5 * seconds(lambda: [seqrej.localize(X, y) for y in Y.T[:40]]), "s"


def survival() -> Iterator[Row]:
    """100,000 people by 1,000 variants, on one core. One in five has an event."""
    rng, X = np.random.default_rng(0), np.vstack([region(1)["EUR"].study[:, :1000]] * 2)
    causes = rng.choice(np.flatnonzero(X.std(axis=0) > 0.5), 3)
    times = rng.exponential(size=len(X)) * np.exp(-0.1 * X[:, causes].sum(axis=1))
    end = np.quantile(times, 0.2)
    y = pd.DataFrame({"time": times.clip(max=end), "event": times < end})
    with threadpool_limits(1), warnings.catch_warnings(action="ignore"):
        seqrej.localize(X[:3000], times[:3000])
        yield "a number", seconds(partial(seqrej.localize, X, np.log(times))), "s"
        yield "survival times", seconds(partial(seqrej.localize, X, y, family="survival")), "s"


def pairs() -> Iterator[Row]:
    """A scan of 100 loci against 1,000 genes on the same chromosome, a third of which have a signal."""
    stats, panel, _ = simulated_genome(200_000, chromosomes=1, loci=100, people=300)
    with tempfile.TemporaryDirectory() as name, warnings.catch_warnings(action="ignore"):
        simulated_expression(folder := Path(name), genes=1000)
        found = seqrej.localize_traits(folder / "genotypes.bed", folder / "expression.bed.gz", n_jobs=2)
        scanned = seqrej.scan(stats, panel=panel, n_jobs=2)
        yield "colocalize", seconds(partial(seqrej.colocalize, scanned, found)), "s"
