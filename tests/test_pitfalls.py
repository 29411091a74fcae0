"""Files, panels and data that could give a wrong answer in silence."""

import bz2
import gzip
import os
import signal
import subprocess
import sys
import time
import tracemalloc
import warnings
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.stats import norm

import seqrej
from seqrej.study import simulated_genome
from tests.commands import command, write_bed


@pytest.fixture(scope="module")
def locus():
    stats, panel, (cause,) = simulated_genome(200, chromosomes=1, loci=1, random_state=4)
    return stats.rename_axis("rsid"), panel, cause


def said_by(call, *arguments, **options):
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        result = call(*arguments, **options)
    return result, " ".join(str(each.message) for each in said)


def read(here, text):
    (here / "study.txt").write_text(text.replace(" ", "\t").replace("|", "\n") + "\n")
    return said_by(seqrej.read_summary, "study.txt")[0]


REGENIE = "CHROM GENPOS ID ALLELE0 ALLELE1 N TEST BETA SE CHISQ LOG10P EXTRA|"
EXPECTED_Z = {
    "a Firth test": (REGENIE + "2 7 a C T 800 ADD -1.9 0.3 16 4.19833 NA", [-4]),
    "a failed test": (REGENIE + "2 7 a C T 800 ADD 7 0.5 NA NA TEST_FAIL|2 8 b C T 800 ADD 0.3 0.1 9 2.5687 NA", [3]),
    "other terms": ("#CHROM POS ID REF ALT A1 TEST BETA SE|2 7 a C T T INTERCEPT 9 1|2 7 a C T T DOM 2 1", [2]),
    "an id like a comment": ("rsid chr pos A1 A2 beta se|a 2 7 C T 1 1|#NA 2 8 C T 2 1", [1, 2]),
    "a rounded error": (f"SNP A1 A2 BETA SE P|a C T 0.021 0.003 {2 * norm.sf(6.2):.4g}", [6.2]),
}


@pytest.mark.parametrize(("text", "z"), EXPECTED_Z.values(), ids=EXPECTED_Z)
def test_the_most_exact_figure_of_each_true_row_counts(here, text, z):
    assert read(here, text).z.dropna().tolist() == pytest.approx(z, abs=0.01)


def test_a_count_of_studies_is_no_sample_size(here):
    assert "n" not in read(here, "CHR BP SNP A1 A2 N P P(R) OR OR(R) Q I|2 7 a C T 3 1e-6 1e-6 1.1 1.1 0.5 0")


def test_odds_ratios_under_the_heading_of_an_effect_are_not_taken_for_effects(locus):
    stats, panel, cause = locus
    table = stats.drop(columns="z").assign(beta=np.exp(stats.z / 100), se=0.01, p=2 * norm.sf(stats.z.abs()))
    result, said = said_by(seqrej.localize_summary, table, panel=panel, random_state=0)
    assert "odds ratio" in said + " ".join(result.notes) and np.allclose(result.matching.z, stats.z, atol=0.01)


def test_files_frames_and_scans_read_alleles_alike(here, locus):
    stats, panel, _ = locus
    swapped = np.arange(200) % 10 == 0
    saige = pd.DataFrame({"CHR": 1, "POS": stats.position, "MarkerID": stats.index, "N": stats.n, "SE": 0.1})
    saige = saige.assign(Allele1=np.where(swapped, "A", "G"), Allele2=np.where(swapped, "G", "A"), AC_Allele2=9)
    saige.assign(BETA=np.where(swapped, -0.1, 0.1) * stats.z, Tstat=1, var=1).to_csv("s.tsv", sep="\t", index=False)
    for given in ("s.tsv", seqrej.read_summary("s.tsv")):
        scanned = seqrej.scan(given, panel=panel, regions=["1"], random_state=0)["1"]
        for result in (scanned, seqrej.localize_summary(given, panel=panel, random_state=0)):
            assert result.matching.swapped.tolist() == swapped.tolist()


@pytest.mark.parametrize(("ours", "theirs"), [("PAR1", "X"), ("23", "chrX"), ("27", "27")])
def test_chromosomes_are_matched_however_they_are_written(locus, ours, theirs):
    stats, panel, cause = locus
    panel = replace(panel, variants=panel.variants.assign(chromosome=theirs))
    assert cause in seqrej.scan(stats.assign(chromosome=ours), panel=panel, random_state=0).detections().variables[0]


def test_packed_files_are_read_whole_or_refused(here):
    text = b"SNP\tchr\tpos\tZ\n" + b"".join(b"v%d\t1\t%d\t1.5\n" % (k, k) for k in range(1, 20_000))
    (here / "a.bz2").write_bytes(bz2.compress(text))
    assert len(seqrej.read_summary("a.bz2")) == len(seqrej.read_table("a.bz2")) == 19_999
    (here / "b.gz").write_bytes(gzip.compress(text)[:-500])
    with pytest.raises(ValueError, match="b.gz is cut short"):
        seqrej.read_summary("b.gz")


def test_a_strong_variant_that_cannot_be_used_is_named(locus):
    stats, panel, cause = locus
    counts = panel.counts * (panel.variants.index != cause)
    stats = stats.assign(z=stats.z.mask(stats.index == cause, 30))
    assert cause in said_by(seqrej.localize_summary, stats, panel=replace(panel, counts=counts), random_state=0)[1]


def test_a_list_of_leads_is_not_passed_off_as_fine_mapped(locus):
    stats, panel, cause = locus
    copies = replace(panel, counts=np.repeat(panel.counts[:, :1], 200, axis=1))
    _, said = said_by(seqrej.localize_summary, stats.iloc[:1].assign(z=12), panel=copies, random_state=0)
    assert "199 near copies" in said


def test_a_tiny_study_beside_a_large_one_adds_no_set(locus):
    stats, panel, cause = locus
    rng = np.random.default_rng(0)
    r = np.nan_to_num(np.corrcoef(rng.normal(size=50), panel.counts[:50].T)[0, 1:])
    tiny = stats.assign(z=r * np.sqrt(48 / (1 - r**2)), n=50)
    result = said_by(seqrej.localize_summary, [stats, tiny], panel=[panel, panel], random_state=0)[0]
    assert [cause in each for each in result.detections().variables] == [True]


def test_a_pooled_panel_is_weighed_to_match_the_study(locus):
    stats, panel, cause = locus
    other = simulated_genome(200, chromosomes=1, loci=0, random_state=5)[1]
    samples = pd.DataFrame({"SuperPop": np.repeat(["EUR", "AFR"], 500)}).rename(index="p{}".format)
    pooled = seqrej.Genotypes(np.vstack([panel.counts, other.counts]), panel.variants, samples)
    result = seqrej.localize_summary(stats.assign(eaf=panel.counts.mean(axis=0) / 2), panel=pooled, random_state=0)
    assert [cause in each for each in result.detections().variables] == [True] and "EUR" in " ".join(result.notes)


def test_no_member_of_a_set_can_be_spared(locus):
    result = seqrej.localize_summary(locus[0], panel=locus[1], random_state=0)
    (members,) = result.detections().variables
    assert result.detections(control="set").variables[0] == members
    assert all(result.probability(set(members) - {each}) < 0.95 + 1e-9 for each in members)


def test_a_rare_variant_that_one_case_carries_is_no_detection():
    X, y = np.zeros((10_000, 5), np.int8), np.arange(10_000) < 100
    X[np.arange(5), np.arange(5)] = X[200 + np.arange(5), np.arange(5)] = 1
    exact = 2 * 0.01  # about the chance that one of two carriers is a case
    result = said_by(seqrej.analyze, X[:, :1], y, splits=0, family="binomial")[0]
    assert result.pvalue([0]) > exact / 2


def test_rare_alleles_and_skewed_values_are_no_failed_samples():
    rng = np.random.default_rng(0)
    y = rng.normal(size=3000)
    assert said_by(seqrej.localize, rng.binomial(2, 0.002, (3000, 50)), y, random_state=0)[1] == ""
    labs = np.exp(rng.normal(size=(300, 1)) + 0.5 * rng.normal(size=(300, 20)))
    assert "np.log(X)" in said_by(seqrej.localize, labs, y[:300], random_state=0)[1]
    assert said_by(seqrej.localize, np.log(labs), y[:300], random_state=0)[1] == ""


def test_a_tall_sparse_matrix_is_never_dense():
    rng = np.random.default_rng(0)
    X = sparse.random(150_000, 300, 0.02, "csr", random_state=rng)
    y = 0.5 * X[:, [7]].toarray().ravel() + rng.normal(size=150_000)
    tracemalloc.start()
    result = said_by(seqrej.localize, X, y, random_state=0)[0]
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert result.detections().lead.tolist() == [7] and peak < 0.75 * 8 * np.prod(X.shape)


def test_the_command_writes_tables_with_alleles_and_quotes_a_path_as_given(here, locus):
    stats, panel, cause = locus
    write_bed("panel.bed", panel)
    stats.drop(columns="z").assign(beta=stats.z / 50, se=0.02).to_csv("s.tsv", sep="\t")
    assert command("summary s.tsv --panel panel.bed --members m.csv --signals s.csv --no-background").result
    member = pd.read_csv("m.csv").set_index("variable").loc[cause]
    assert member.effect_allele == "A" and member.beta == pytest.approx(stats.z[cause] / 50)
    signals = pd.read_csv("s.csv")
    assert signals.estimate[0] == pytest.approx(stats.z[signals.lead[0]] / 50, rel=0.02)
    assert "n=5/trait=LDL.tsv" in command("summary n=5/trait=LDL.tsv --panel panel.bed").said


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT])
def test_a_stopped_scan_is_quiet_and_leaves_nothing_half_written(here, number):
    stats, panel, _ = simulated_genome(12_000, chromosomes=20, loci=30)
    write_bed("panel.bed", panel)
    stats.rename_axis("rsid").to_csv("s.tsv", sep="\t")
    (here / "tmp").mkdir()
    words = [sys.executable, "-m", "seqrej", "scan", "s.tsv", "--panel", "panel.bed", "--out", "out"]
    options = {"env": os.environ | {"TMPDIR": str(here / "tmp")}, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(words, **options, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as child:
        while child.poll() is None and not any(here.glob("out/regions/*.seqrej")):
            time.sleep(0.02)
        with pytest.raises(FileExistsError, match="Another seqrej"):
            seqrej.scan("s.tsv", panel="panel.bed", out="out")
        child.send_signal(number)
        assert "Traceback" not in child.communicate()[1] and child.returncode == 128 + number
    assert not [*here.glob("tmp/*"), *here.glob("out/**/.seqrej*")]
    assert set(seqrej.load("out").regions.status) == {"done", "waiting"}
