"""Rules of single formats, each with the value that the format's own definition gives."""

import numpy as np
import pandas as pd
import pytest
from scipy.stats import norm

import seqrej


def written(path, *lines):
    path.write_text("\n".join(line if line.startswith("##") else line.replace(" ", "\t") for line in lines) + "\n")
    return path


def test_snptest_counts_its_second_allele(tmp_path):
    path = written(tmp_path / "s", "rsid chromosome position alleleA alleleB beta se", "2:70:T:C 2 70 C T 0.4 0.1")
    assert seqrej.read_summary(path).effect_allele.tolist() == ["T"]


@pytest.mark.filterwarnings("ignore::seqrej.InputWarning")
def test_saiges_saddlepoint_goes_before_its_effect(tmp_path):
    header = "CHR POS MarkerID Allele1 Allele2 AF_Allele2 BETA SE p.value Is.SPA"
    path = written(tmp_path / "s", header, f"2 70 v C T 0.002 2.1 0.3 {2 * norm.sf(4.5):.4g} true")
    assert seqrej.read_summary(path).z["v"] == pytest.approx(4.5, abs=0.01)


def test_a_dosage_is_the_sum_of_its_haplotypes(tmp_path):
    pytest.importorskip("cyvcf2")
    lines = ["##fileformat=VCFv4.2", "##contig=<ID=2>", '##FORMAT=<ID=HDS,Number=2,Type=Float,Description="">']
    lines += ["#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT a b", "2 70 v C T . . . HDS 0.25,0.5 1,0.75"]
    assert seqrej.read_genotypes(written(tmp_path / "g.vcf", *lines)).to_frame().v.tolist() == [0.75, 1.75]


def test_a_strong_row_under_a_repeated_id_is_named():
    ids = [*"abcdefghi", "a"]
    stats = pd.DataFrame({"SNP": ids, "Z": [*np.linspace(-1, 1, 9), 9], "N": 5000})
    with pytest.warns(seqrej.InputWarning, match="strong signal"):
        seqrej.localize_summary(stats, ld=pd.DataFrame(np.eye(9), ids[:9], ids[:9]), random_state=0)


def test_a_prior_may_repeat_only_labels_that_are_not_used(data):
    prior = pd.Series(1.0, [*data[0].columns, "other", "other"])
    assert set(seqrej.localize(*data, prior=prior, random_state=0).detections().lead) == {"a", "f"}
    with pytest.raises(ValueError, match="repeated labels: 'a'"):
        seqrej.localize(*data, prior=prior.rename({"other": "a"}))


def test_a_word_among_grades_is_asked_about(data):
    X, y = data
    grades = pd.qcut(y, 4, labels=False).astype(object).mask(np.arange(60) < 3, "no reply")
    with pytest.raises(ValueError, match=r"missing_codes=\['no reply'\]"):
        seqrej.localize(X, grades, family="ordinal")
