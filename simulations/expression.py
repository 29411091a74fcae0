"""`localize_traits` on GEUVADIS, beside susieR: `python -m simulations.expression [CELL ...]`.

GEUVADIS names the folder with the files of Debian's package qtltools-example.
"""

import os
import time
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

import seqrej
from seqrej.formats.phenotypes import covariates_by_sample, read_phenotypes
from seqrej.kernels.arrays import Columns
from simulations.cells import Measures, Trial, run_cells, set_scores
from simulations.humans import SEED
from simulations.rows import generator
from simulations.susie import Found, susie

FILES = "genotypes.chr22.vcf.gz", "genes.50percent.chr22.bed.gz", "genes.covariates.pc50.txt.gz"
COMPARED = slice(2, None, 8)  # the genes that also go to susieR; none of them helped to choose the prior


def paths() -> list[Path]:
    return [Path(os.environ["GEUVADIS"], name) for name in FILES]


class Study(NamedTuple):
    genotypes: seqrej.Genotypes
    traits: pd.DataFrame
    places: Any
    covariates: Any

    def window(self, gene: str) -> Columns:
        return np.flatnonzero(np.abs(self.genotypes.variants.position - self.places.end[gene]) <= 1_000_000)

    def localized(self, traits: pd.DataFrame, **options: Any) -> seqrej.Traits:
        options = {"covariates": self.covariates, "random_state": 0} | options
        return seqrej.localize_traits(self.genotypes, traits, places=self.places, **options)

    def by_susie(self, gene: str) -> Found:
        basis = np.linalg.qr(np.c_[np.ones(len(self.traits)), self.covariates])[0]
        both = np.c_[self.genotypes.counts[:, self.window(gene)], self.traits[gene]]
        both -= basis @ (basis.T @ both)
        return susie(both[:, :-1], both[:, -1])


@cache
def geuvadis() -> Study:
    genotypes = seqrej.read_genotypes(paths()[0])
    samples = genotypes.samples.index
    traits, places = read_phenotypes(paths()[1], samples)
    covariates: Any = covariates_by_sample(paths()[2], samples)
    return Study(genotypes, traits.loc[samples], places, covariates.loc[samples].astype(float))


def real(_: int) -> Measures:
    """`seconds` are the processor's for each gene, without reading the files."""
    study, start = geuvadis(), time.process_time()
    result = study.localized(study.traits)
    seconds = (time.process_time() - start) / study.traits.shape[1]
    peer, names = (
        {gene: study.by_susie(gene) for gene in study.traits.columns[COMPARED]},
        study.genotypes.variants.index,
    )
    theirs = {gene: [set(names[study.window(gene)[each]]) for each in fit.sets] for gene, fit in peer.items()}
    found = {}
    for control in ("familywise", "set", "fdr"):
        table = result.detections(control=control)
        ours = table.groupby("trait").variables.agg(list).to_dict()
        pairs = [(set(a), b) for gene in theirs for a in ours.get(gene, []) for b in theirs[gene]]
        found[control] = {
            "genes": len(ours),
            "sets": len(table),
            "impure": float(np.mean(table.purity < 0.1)),
            "compared_genes": sum(gene in ours for gene in theirs),
            "of_susies": float(np.mean([gene in ours for gene in theirs if theirs[gene]])),
            "size": float(np.exp(np.mean([np.log(len(a) / len(b)) for a, b in pairs if a & b]))),
            "seconds": seconds,
        }
    seconds = float(np.mean([fit.seconds for fit in peer.values()]))
    return found | {"susieR": {"compared_genes": sum(map(bool, theirs.values())), "seconds": seconds}}


def shuffled(run: int) -> Measures:
    """Each person's traits and covariates go to another's genotypes."""
    study = geuvadis()
    names = generator("shuffled", run, SEED).permutation(study.traits.index)
    result = study.localized(study.traits.set_axis(names), covariates=study.covariates.set_axis(names))
    return {"familywise": {"sets": len(result.detections()), "fwer": float(len(result.detections()) > 0)}}


def planted(_: int) -> Measures:
    """Half of 100 genes have a cause, with a z-score from 4 to 10. Four causes in five lie within 30,000 bases."""
    study, rng = geuvadis(), generator("planted", 0, SEED)
    variants, traits = study.genotypes.variants, study.traits.iloc[:, 1::6].iloc[:, :100].copy()
    traits[:], causes = rng.normal(size=traits.shape), {}
    for gene in traits.columns[::2]:
        window = study.window(gene)
        near = window[np.abs(variants.position.iloc[window] - study.places.end[gene]) < 30_000]
        cause = rng.choice(near if len(near) and rng.random() < 0.8 else window)
        column, causes[gene] = study.genotypes.counts[:, cause], variants.index[cause]
        traits[gene] += column / column.std() * rng.uniform(4, 10) / np.sqrt(len(column) - study.covariates.shape[1])
    ways = {"learned prior": {}, "no short cut": {"short_cut": False}, "learn=False": {"learn": False}}
    found, truth, first = {}, [f"{gene} {cause}" for gene, cause in causes.items()], None
    for name, options in ways.items():
        table = study.localized(traits, **options).detections()
        sets = {tuple(f"{row.trait} {member}" for member in row.variables) for row in table.itertuples()}
        first = sets if first is None else first
        found[name] = set_scores(sets, truth) | {"changed": len(sets ^ first)}
    return found


def warned(run: int) -> Measures:
    """`localize` on one gene's normal scores, with the people shuffled."""
    study, rng = geuvadis(), generator("warned", run, SEED)
    gene, order = rng.choice(study.traits.columns), rng.permutation(len(study.traits))
    X, y = study.genotypes.counts[order][:, study.window(gene)], study.traits[gene].to_numpy()
    result = seqrej.localize(X, y, covariates=study.covariates.to_numpy(), transform="rank", random_state=run)
    return {"localize": {"warned": float(bool(result.warnings)), "fwer": float(len(result.detections()) > 0)}}


if __name__ == "__main__":
    cells: dict[str, tuple[Trial, int]] = {"real": (real, 1), "shuffled": (shuffled, 1), "planted": (planted, 1)}
    run_cells("expression", cells | {"one shuffled gene": (warned, 20)})
