"""Many traits, from their files to colocalization."""

import numpy as np
import pandas as pd
import pytest

import seqrej
from seqrej.cli import main
from seqrej.study import simulated_expression
from tests.commands import command

FILES = {"X": "genotypes.bed", "Y": "expression.bed.gz", "covariates": "covariates.txt", "random_state": 0}


@pytest.fixture
def causes(here):
    return simulated_expression(here, genes=6, people=200)


def test_the_command_resumes_and_agrees_with_two_workers(causes, here):
    line = "traits genotypes.bed expression.bed.gz --covariates covariates.txt --out results"
    assert command(line, save=False).result
    first = seqrej.load("results").detections()
    assert first.trait.tolist() == list(causes) and all(
        causes[row.trait] in row.variables for row in first.itertuples()
    )
    (here / "results/traits/3.seqrej").unlink()
    with pytest.warns(seqrej.BatchWarning, match="1 of 6 traits"):
        assert seqrej.load("results").traits.status["gene3"] == "waiting"
    assert command(line, save=False).result and seqrej.load("results").detections().equals(first)
    assert "window changed" in command(f"{line} --window 5000", save=False).said
    assert seqrej.localize_traits(**FILES, n_jobs=2).detections().equals(first)
    assert seqrej.localize_traits(**FILES, short_cut=False).detections().equals(first)


def test_a_window_holds_its_ends_and_each_skipped_trait_has_its_reason(causes):
    bed = pd.read_csv("expression.bed.gz", sep="\t")
    bed.loc[1, "#chr"], bed.iloc[2, 4:], bed.iloc[3, 4:24] = 2, 1.0, np.nan
    bed.insert(4, "gid", ".")
    bed.insert(5, "strand", "+")
    bed[[*bed.columns[:6], *bed.columns[:5:-1]]].to_csv("other.bed", sep="\t", index=False)
    table = seqrej.localize_traits(**FILES | {"Y": "other.bed"}, window=25_000).traits
    assert table.reason[["gene1", "gene2"]].tolist() == ["No variant lies in its window.", "It is constant."]
    assert table.variants["gene0"] == 21 and table.samples[["gene0", "gene3"]].tolist() == [200, 180]
    assert table.sets[["gene0", "gene3"]].tolist() == [1, 1]


def test_a_least_frequency_leaves_out_the_rarer_variants(causes):
    frequency = seqrej.read_genotypes("genotypes.bed").counts.mean(axis=0) / 2
    result = seqrej.localize_traits(**FILES, min_frequency=0.3, window=10**8, learn=False)
    assert result.traits.variants["gene0"] == np.sum(np.abs(frequency - 0.5) <= 0.2 + 1e-9) and result.learned is None


def test_a_failed_sample_is_dropped_once_and_each_trait_gets_its_own_remedy():
    rng = np.random.default_rng(0)
    X, Y = rng.normal(size=(100, 60)), rng.normal(size=(100, 8))
    X[5] *= 10
    Y[6, 0], Y[:3, 1] = 40, -999
    with pytest.warns(seqrej.BatchWarning, match="1 of 8 traits failed.*missing_codes"):
        result = seqrej.localize_traits(X, Y, groups=None, random_state=0)
    table = result.traits
    assert result.detections().empty and set(table.samples.drop(1)) == {99} and "top_variable" in table
    assert table.scale.tolist() == ["normal scores", "", *["original"] * 6] and "heavy tails" in table.remedies[0]
    assert seqrej.localize_traits(X, Y[:, 1:2], missing_codes=[-999]).traits.samples[0] == 96


def test_replicates_that_no_window_shows_are_found_over_the_genome():
    rng = np.random.default_rng(0)
    panel = seqrej.study.simulated_genome(2000, chromosomes=5, loci=0, people=50)[1]
    X, Y = np.repeat(panel.counts, 3, axis=0), np.repeat(rng.normal(size=(50, 3)), 3, axis=0)
    Y += 0.1 * rng.normal(size=Y.shape)
    places = pd.DataFrame({"chromosome": ["1", "2", "3"], "position": 500_000})
    found = seqrej.localize_traits(X, Y, places=places, window=20_000, variants=panel.variants.reset_index(drop=True))
    assert [each["fault"] for each in found.options["remedies"]] == ["replicates"]
    assert found.traits.remedies.str.contains("taken as 50 groups").all()


def test_a_gene_has_the_tables_sets_wherever_it_is_opened(causes):
    found = seqrej.localize_traits(**FILES, control="fdr", out="out")
    for alpha in (0.05, 0.3):
        table = found.detections(alpha)
        for number, gene in enumerate(found):
            expected = table.variables[table.trait == gene].tolist()
            assert found[gene].detections(alpha).variables.tolist() == expected
            alone = seqrej.load(f"out/traits/{number}.seqrej")
            assert alpha != found.alpha or alone.detections().variables.tolist() == expected


def test_samples_go_by_their_names_and_a_folder_by_its_data(here, monkeypatch):
    rng = np.random.default_rng(0)
    X = pd.DataFrame(rng.normal(size=(60, 4)), [f"{i:04}" for i in range(60)], list("abcd"))
    (2 * X.b + rng.normal(size=60)).rename("t").rename_axis("id")[::-1].to_csv("y.csv")
    dose = pd.DataFrame({"dose": np.arange(60) % 4 * 2.5}, X.index)
    arguments = {"X": X, "Y": "y.csv", "covariates": dose, "out": "out"}
    assert seqrej.localize_traits(**arguments).detections().lead.tolist() == ["b"]
    for name, value in {"covariates": dose.astype("category"), "X": X.set_axis(X.index[::-1])}.items():
        with pytest.raises(ValueError, match=f"options: .*{name}.* changed"):
            seqrej.localize_traits(**arguments | {name: value})
    monkeypatch.setattr(seqrej, "__version__", "99")
    with pytest.raises(ValueError, match="the version of seqrej changed"):
        seqrej.localize_traits(**arguments)


def test_a_bed_of_places_counts_from_zero_and_needs_no_header(causes, here):
    (here / "tss.bed").write_text("chr1\t252499\t252500\tgene0\t0\t+\n")
    traits = pd.read_csv("expression.bed.gz", sep="\t", index_col=3).iloc[:1, 3:].T
    row = seqrej.localize_traits("genotypes.bed", traits, places="tss.bed", window=2500).traits.loc["gene0"]
    assert (row.start, row.end, row.variants) == (250_000, 255_000, 3)


def test_statistics_that_were_adjusted_agree_with_the_studys_own_people():
    rng = np.random.default_rng(0)
    covariates = pd.DataFrame(rng.normal(size=(200, 40)))
    panel = seqrej.study.simulated_genome(200, chromosomes=1, loci=0, people=200)[1].to_frame().reset_index(drop=True)
    y = panel.v100 + rng.normal(size=200)
    alone = seqrej.localize(panel, y, covariates=covariates, random_state=0)
    basis = np.linalg.qr(covariates.assign(intercept=1))[0]
    X, left = (values - basis @ (basis.T @ values) for values in (panel.to_numpy(), y.to_numpy()))
    r = left @ X / (np.linalg.norm(left) * np.linalg.norm(X, axis=0))
    z = pd.Series(r * np.sqrt(158 / (1 - r**2)), panel.columns)
    result = seqrej.localize_summary(z, panel=panel, n=200, covariates=covariates, random_state=0)
    assert not result.matching.suspect.any() and (result.inclusion - alone.inclusion).abs().max() < 0.1


def test_colocalization_aligns_alleles_from_the_command(causes, here):
    panel = seqrej.read_genotypes("genotypes.bed")
    with_cause = np.corrcoef(panel.counts.T)[panel.variants.index.get_loc(causes["gene3"])]
    turned = panel.variants[["chromosome", "position"]].assign(effect_allele="G", other_allele="A", n=50_000)
    stats = turned.assign(z=12 * with_cause).rename(index="other_{}".format)
    seqrej.scan(stats, panel=panel, out="disease", random_state=0)
    seqrej.localize_traits(**FILES, out="genes")
    assert main(["colocalize", "disease", "genes", "--output", "pairs.csv", "--plot", "pair.png"]) == 0
    best = pd.read_csv("pairs.csv").iloc[0]
    (locus,) = seqrej.colocalize(seqrej.load("disease"), seqrej.load("genes"), best=True).itertuples()
    assert locus.second_trait == "gene3" and locus.effect_allele == "G" and locus.beta_first > 0 > locus.beta_second
    assert (best.second_trait, best.direction) == ("gene3", -1) and best.shared > 0.9 and (here / "pair.png").exists()
