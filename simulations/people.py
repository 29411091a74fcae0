"""Planted causes on the genotypes of 1000 Genomes, beside susieR: `python -m simulations.people [CELL ...]`.

Each file in the folder `people` of SEQREJ_DATA is a region, with `X`, its variants' `chromosome`, `position`,
`effect_allele` and `other_allele`, and each person's `population` and `ancestry`.
"""

import os
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import seqrej
from seqrej.kernels.arrays import Columns, Matrix, Rows, Vector
from simulations.cells import Measures, Trial, run_cells, set_scores
from simulations.humans import SEED
from simulations.rows import generator
from simulations.susie import susie_rss

STUDY_SIZE = 200_000
VARIANTS = 1000
RUNS = 60
COMPARED = 15  # the first runs, which also go to susieR
WORLD, NORTH, SOUTH = "EUR EAS AFR SAS AMR", "CEU GBR FIN", "TSI IBS"


@dataclass(frozen=True)
class Setting:
    strengths: tuple[float, ...]  # the z-score that each cause would have alone
    studied: tuple[str, ...] = ("EUR",)  # the cohorts; of two, the first is 70% of the study
    panel: str | None = "EUR"  # None is the study's own LD
    frequencies: tuple[float, float] = (0.05, 0.5)  # of the first cause
    background: float = 0.0
    lacks_the_cause: bool = False  # the panel has no column for the first cause
    foreign: float = 0.0  # the panel's share of East Asians; nothing then has labels or frequencies


SETTINGS = {
    "own LD": Setting((12, 8, 6), panel=None),
    "one modest signal": Setting((8,)),
    "a panel of 500": Setting((20, 10, 7)),
    "other Europeans": Setting((14, 8), (NORTH,), SOUTH),
    "a pooled panel": Setting((16, 8), panel=WORLD),
    "a meta-analysis": Setting((16, 8), ("EUR", "EAS"), WORLD),
    "a rare cause": Setting((30, 8), frequencies=(0.005, 0.02)),
    "like height": Setting((11, 8, 6, 5, 4, 4), (NORTH,), SOUTH, background=60),
    "hard: the panel lacks the cause": Setting((16, 8), lacks_the_cause=True),
    "hard: a foreign panel": Setting((16, 8), panel="EAS"),
    "hard: a panel that is 30% foreign": Setting((16, 8), foreign=0.3),
    "hard: only a background": Setting((), background=150),
}


@cache
def regions() -> list[dict[str, Any]]:
    return [dict(np.load(path)) for path in sorted(Path(os.environ["SEQREJ_DATA"], "people").glob("*.npz"))]


class Locus:
    """A stretch of one region. The study has exactly the LD of its cohorts, and the panel is a random draw."""

    def __init__(self, setting: Setting, rng: np.random.Generator, like: "Locus | None" = None) -> None:
        self.setting, self.rng = setting, rng
        self.real: dict[str, Any] = like.real if like else regions()[rng.integers(len(regions()))]
        self.start: int = like.start if like else int(rng.integers(self.real["X"].shape[1] - VARIANTS))
        cohorts = list(map(self._people, setting.studied))
        self.sampled = cohorts[0] if setting.panel is None else self._people(setting.panel)
        if setting.panel is not None and len(np.intersect1d(self.sampled, cohorts[0])):
            self.sampled = rng.choice(self.sampled, len(self.sampled))
        foreigners = round(setting.foreign * len(self.sampled))
        self.sampled[:foreigners] = rng.choice(self._people("EAS"), foreigners, replace=False)
        stretch = self.real["X"][:, self.start : self.start + VARIANTS]
        varies = (np.ptp(stretch[cohorts[0]], axis=0) > 0) & (np.ptp(stretch[self.sampled], axis=0) > 0)
        self.columns, self.counts = self.start + np.flatnonzero(varies), stretch[:, varies]
        self.ids = pd.Index([f"v{j}" for j in self.columns])

        shares = [1.0] if len(cohorts) == 1 else [0.7, 0.3]
        means = [self.counts[rows].mean(axis=0) for rows in cohorts]
        self.frequency = np.dot(shares, means) / 2
        parts = zip(cohorts, means, shares)
        root = np.vstack([(self.counts[rows] - mean) * np.sqrt(share / len(rows)) for rows, mean, share in parts])
        self.deviation = np.linalg.norm(root, axis=0)
        self.root = root / self.deviation  # its Gram matrix is the LD

    def _people(self, groups: str) -> Rows:
        return np.flatnonzero(np.isin([self.real["population"], self.real["ancestry"]], groups.split()).any(axis=0))

    def causes(self) -> Columns:
        minor, (low, high) = np.minimum(self.frequency, 1 - self.frequency), self.setting.frequencies
        first = self.rng.choice(np.flatnonzero((low <= minor) & (minor <= high)))
        others = self.rng.permutation(np.setdiff1d(np.flatnonzero(minor > 0.05), first))
        return np.asarray(np.r_[first, others][: len(self.setting.strengths)])

    def effects(self, causes: Columns) -> Vector:
        """On the scale of z."""
        effects = self.rng.normal(0, np.sqrt(self.setting.background / len(self.columns)), len(self.columns))
        effects[causes] += self.rng.choice([-1, 1], len(causes)) * self.setting.strengths
        return effects

    def z_scores(self, effects: Vector) -> Vector:
        return np.asarray((self.root @ effects + self.rng.normal(size=len(self.root))) @ self.root)

    def standard_errors(self, n: int = STUDY_SIZE) -> Vector:
        return np.asarray(1 / (self.deviation * np.sqrt(n)))

    @property
    def correlations(self) -> Matrix:
        return np.asarray(np.corrcoef(self.counts[self.sampled].T))

    @property
    def variants(self) -> pd.DataFrame:
        described = {name: self.real[name][self.columns] for name in ("position", "effect_allele", "other_allele")}
        return pd.DataFrame(described, self.ids).assign(chromosome=str(self.real["chromosome"]))

    def stats(self, z: Vector, n: int = STUDY_SIZE) -> pd.DataFrame:
        if self.setting.foreign:
            return self.variants.assign(z=z, n=n)
        return self.variants.assign(
            beta=z * self.standard_errors(n), se=self.standard_errors(n), eaf=self.frequency, n=n
        )

    def panel(self, kept: Columns | slice = slice(None)) -> seqrej.Genotypes:
        labels = {} if self.setting.foreign else {"SuperPop": "ancestry", "Population": "population"}
        names = [f"person{k}" for k in range(len(self.sampled))]
        samples = pd.DataFrame({column: self.real[name][self.sampled] for column, name in labels.items()}, names)
        variants = self.variants.rename(columns={"effect_allele": "allele1", "other_allele": "allele2"})
        return seqrej.Genotypes(self.counts[self.sampled][:, kept], variants.iloc[kept], samples)

    def localized(self, z: Vector, seed: int, kept: Columns | slice = slice(None)) -> seqrej.Localization:
        """`kept` are the variants that the panel has."""
        if self.setting.panel is None:
            return seqrej.localize_summary(self.stats(z), ld=self.correlations, ld_size=STUDY_SIZE, random_state=seed)
        return seqrej.localize_summary(self.stats(z), panel=self.panel(kept), random_state=seed)


def measures(sets: Any, causes: pd.Index) -> dict[str, float]:
    found = any(causes[0] in each for each in sets) if len(causes) else np.nan
    return set_scores(list(sets), list(causes) or ["none"]) | {"strongest": float(found)}


def trial(name: str, run: int) -> Measures:
    locus = Locus(setting := SETTINGS[name], generator(f"1000 Genomes, {name}", run, SEED))
    causes = locus.causes()
    z, kept = locus.z_scores(locus.effects(causes)), np.arange(len(locus.ids))
    kept = np.delete(kept, causes[: int(setting.lacks_the_cause)])
    result = locus.localized(z, run, kept)
    ours = measures(result.detections().variables, locus.ids[causes]) | {"warned": float(bool(result.warnings))}
    if run >= COMPARED:
        return {"seqrej": ours}
    people = None if setting.panel is None else len(locus.sampled)
    peer = susie_rss(z[kept], locus.correlations[np.ix_(kept, kept)], STUDY_SIZE, people)
    return {
        "seqrej": ours,
        "seqrej, compared runs": ours,
        'control="set"': measures(result.detections(control="set").variables, locus.ids[causes]),
        "susieR": measures([list(locus.ids[kept[each]]) for each in peer.sets], locus.ids[causes]),
    }


def ancestries(gaps: bool, run: int) -> Measures:
    """Half of the people are Europeans. With `gaps`, the others lack the first cause and 15% of the variants."""
    europeans = Locus(Setting((16, 8)), rng := generator(f"1000 Genomes, ancestries {gaps}", run, SEED))
    causes = europeans.causes()
    per_allele = pd.Series(europeans.effects(causes) * europeans.standard_errors(), europeans.ids)

    def study(locus: Locus, n: int) -> pd.DataFrame:
        effects = per_allele.reindex(locus.ids, fill_value=0).to_numpy() / locus.standard_errors(n)
        return locus.stats(locus.z_scores(effects), n)

    others = [Locus(Setting((), (name,), name), rng, europeans) for name in ("EAS", "AFR")]
    tables = [study(locus, STUDY_SIZE // 4) for locus in others]
    if gaps:
        tables = [each[(rng.random(len(each)) > 0.15) & (each.index != europeans.ids[causes[0]])] for each in tables]
    tables, panels = [study(europeans, STUDY_SIZE // 2), *tables], [each.panel() for each in (europeans, *others)]
    results = {
        "together": seqrej.localize_summary(tables, panel=panels, random_state=run),
        "their Europeans": seqrej.localize_summary(tables[0], panel=panels[0], random_state=run),
        "as many, all Europeans": seqrej.localize_summary(
            study(europeans, STUDY_SIZE), panel=panels[0], random_state=run
        ),
    }
    return {name: measures(each.detections().variables, europeans.ids[causes]) for name, each in results.items()}


def cells() -> dict[str, tuple[Trial, int]]:
    found: dict[str, tuple[Trial, int]] = {name: (partial(trial, name), RUNS) for name in SETTINGS}
    return found | {
        "ancestries: no gaps": (partial(ancestries, False), RUNS // 2),
        "ancestries: with gaps": (partial(ancestries, True), RUNS),
    }


if __name__ == "__main__":
    run_cells("people", cells())
