"""Each program's layout gives the same z-scores for the same allele, whole or by region."""

import gzip
import shutil
import subprocess

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import seqrej

Z = np.array([-3.5, 0.25, 9.0, 2.0])
SE = np.array([0.02, 0.1, 0.04, 0.5])
VALUES = {
    "id": ["rs1", "rs2", "rs3", "rs4"],
    "place_id": ["1:100:G:A", "1:200:G:A", "1:300:G:A", "2:200:G:A"],
    "chr": [1, 1, 1, 2],
    "pos": [100, 200, 300, 200],
    "effect": "A",
    "other": "G",
    "lower_effect": "a",
    "lower_other": "g",
    "beta": Z * SE,
    "odds": np.exp(Z * SE),
    "se": SE,
    "variance": SE**2,
    "z": Z,
    "p": 2 * stats.norm.sf(abs(Z)),
    "logp": -np.log10(2 * stats.norm.sf(abs(Z))),
    "n": 5000,
    "add": "ADD",
    "decoy": 0.123,
}
LAYOUTS = {
    "PLINK 2": "#CHROM=chr POS=pos ID=id REF=effect ALT=other A1=effect TEST=add OBS_CT=n BETA=beta SE=se P=p",
    "PLINK 2, logistic": "#CHROM=chr POS=pos ID=id REF=other ALT=effect A1=effect TEST=add OR=odds LOG(OR)_SE=se P=p",
    "REGENIE": "CHROM=chr GENPOS=pos ID=id ALLELE0=other ALLELE1=effect N=n TEST=add BETA=beta SE=se LOG10P=logp",
    "SAIGE": "CHR=chr POS=pos MarkerID=id Allele1=other Allele2=effect AF_Allele2=decoy BETA=beta SE=se Tstat=decoy",
    "BOLT-LMM": "SNP=id CHR=chr BP=pos GENPOS=decoy ALLELE1=effect ALLELE0=other BETA=beta SE=se P_BOLT_LMM_INF=p",
    "fastGWA": "CHR=chr SNP=id POS=pos A1=effect A2=other N=n BETA=beta SE=se P=p",
    "GEMMA": "chr=chr rs=id ps=pos allele1=effect allele0=other beta=beta se=se p_wald=p",
    "GWAS-SSF": "chromosome=chr base_pair_location=pos effect_allele=effect other_allele=other beta=beta "
    "standard_error=se p_value=p rsid=id",
    "FinnGen": "#chrom=chr pos=pos ref=other alt=effect rsids=id pval=p beta=beta sebeta=se",
    "Neale lab": "variant=place_id minor_allele=other n_complete_samples=n beta=beta se=se tstat=z pval=p",
    "an effect and a p-value": "SNP=id CHR=chr BP=pos A1=effect A2=other OR=odds P=p",
    "QTLtools": "phe_chr=decoy phe_from=n var_id=id var_chr=chr var_from=pos nom_pval=p r_squared=decoy slope=beta",
    "MatrixEQTL": "snps=id statistic=z pvalue=p FDR=decoy beta=beta",
    "coloc": "snp=id position=pos beta=beta varbeta=variance MAF=decoy N=n",
    "METAL": "MarkerName=id Allele1=lower_effect Allele2=lower_other Effect=beta StdErr=se P-value=p",
    "LDSC": "SNP=id A1=effect A2=other Z=z N=n",
}


def table_of(layout):
    return pd.DataFrame({pair.split("=")[0]: VALUES[pair.split("=")[1]] for pair in LAYOUTS[layout].split()})


@pytest.mark.parametrize(("name", "sep"), [("s.tsv", "\t"), ("s.txt.gz", " "), ("s.csv", ",")])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_layout_is_known_by_its_header(tmp_path, layout, name, sep):
    table_of(layout).to_csv(tmp_path / name, sep=sep, index=False)
    found = seqrej.read_summary(tmp_path / name)
    assert np.allclose(found.z, Z) and (layout == "Neale lab" or found.index.tolist() == VALUES["id"])
    if layout not in ("QTLtools", "MatrixEQTL", "coloc"):
        assert set(found.effect_allele) == {"A"} and set(found.other_allele) == {"G"}
    if layout not in ("METAL", "LDSC", "MatrixEQTL", "coloc"):
        assert np.allclose(seqrej.read_summary(tmp_path / name, region="chr1:200-300").z, Z[1:3])


def test_rows_of_covariates_are_left_out(tmp_path):
    table = table_of("PLINK 2")
    pd.concat([table, table.assign(TEST="age", BETA=9)]).sort_index().to_csv(tmp_path / "s", sep="\t", index=False)
    assert np.allclose(seqrej.read_summary(tmp_path / "s").z, Z)


def test_a_p_value_below_the_floats_keeps_its_z(tmp_path):
    (tmp_path / "s").write_text("SNP A1 A2 BETA P\nrs1 A G -1 1e-400\n")
    (z,) = seqrej.read_summary(tmp_path / "s").z
    assert z < 0 and (stats.norm.logcdf(z) + np.log(2)) / np.log(10) == pytest.approx(-400)


def test_unknown_names_can_be_given_as_advised(tmp_path):
    pd.DataFrame({"SNP": VALUES["id"], "slope_hat": Z * SE, "wobble": SE}).to_csv(tmp_path / "s", index=False)
    with pytest.raises(ValueError, match='columns={"beta": NAME, "se": NAME}'):
        seqrej.read_summary(tmp_path / "s")
    assert np.allclose(seqrej.read_summary(tmp_path / "s", columns={"beta": "slope_hat", "se": "wobble"}).z, Z)


def test_a_file_that_is_cut_short_is_refused(tmp_path):
    text = table_of("fastGWA").to_csv(sep="\t", index=False).encode()
    for name, content in {"s.gz": gzip.compress(text)[:-12], "s.tsv": text[:-35]}.items():
        (tmp_path / name).write_bytes(content)
        with pytest.raises(ValueError, match="cut short"):
            seqrej.read_summary(tmp_path / name)


@pytest.mark.skipif(not shutil.which("tabix"), reason="needs tabix")
def test_an_index_gives_the_rows_of_a_plain_pass(tmp_path):
    rng = np.random.default_rng(0)
    positions = np.sort(rng.integers(1, 10**7, (3, 30_000)), axis=1).ravel()
    table = pd.DataFrame({"#chrom": np.repeat([1, 2, 10], 30_000), "pos": positions, "z": rng.normal(size=90_000)})
    table.to_csv(tmp_path / "s.tsv", sep="\t", index=False)
    subprocess.run(["bgzip", tmp_path / "s.tsv"], check=True)
    subprocess.run(["tabix", "-s1", "-b2", "-e2", tmp_path / "s.tsv.gz"], check=True)
    for chromosome, start, end in [(1, 1, 9000), (2, positions[45_000], positions[46_000]), (10, 9_900_000, 10**8)]:
        expected = table.z[(table["#chrom"] == chromosome) & table.pos.between(start, end)]
        found = seqrej.read_summary(tmp_path / "s.tsv.gz", region=f"{chromosome}:{start}-{end}")
        assert len(found) == len(expected) and np.allclose(found.z, expected)


def test_other_notations_are_read_or_refused(tmp_path):
    text, path = table_of("LDSC").to_csv(sep="\t", index=False, lineterminator="\n"), tmp_path / "s"
    for changed in (text.replace("-", "\N{MINUS SIGN}"), text.replace("\n", "\r"), text.replace(".", ",")):
        path.write_bytes(changed.encode())
        assert np.allclose(seqrej.read_summary(path).z, Z)
    path.write_text(text.replace("-3.5", "(3.5)"))
    with pytest.raises(ValueError, match="decimal point"):
        seqrej.read_summary(path)


@pytest.mark.parametrize("region", [None, "1"])
def test_rows_of_units_and_totals_are_no_variants(tmp_path, region):
    header, *rows = table_of("fastGWA").to_csv(index=False).splitlines()
    lines = [header, ",,bp,,,people,mmol/L,mmol/L,", *rows, "Total,,,,,20000,1.3,0.66,"]
    (tmp_path / "s.csv").write_text("\n".join(lines))
    found = seqrej.read_summary(tmp_path / "s.csv", region=region)
    assert found.z.to_dict() == pytest.approx(dict(zip(VALUES["id"][: 3 if region else 4], Z)))


@pytest.mark.parametrize("heading", ["phe_id", "Probe", "analyte"])
def test_two_genes_are_never_mixed(tmp_path, heading):
    table, path = table_of("LDSC"), tmp_path / "s.csv"
    pd.concat([table.assign(**{heading: "a"}), table.assign(**{heading: "b"}, Z=-Z)]).to_csv(path, index=False)
    with pytest.raises(ValueError, match="trait="):
        seqrej.localize_summary(path, ld=np.eye(4))
    assert np.allclose(seqrej.read_summary(path, columns={"trait": heading}, trait="b").z, -Z)


@pytest.mark.parametrize(
    ("position", "chromosomes"), [(1_000_000, {"23", "25"}), (3000, {"23"}), (20_000_000, {"23"})], ids=str
)
def test_25_is_part_of_x_only_where_x_is_shared_with_y(tmp_path, position, chromosomes):
    rows = {"chr": [23, 25], "pos": [21_000_000, position], "z": 1.0}
    pd.DataFrame(rows).to_csv(tmp_path / "s.csv", index=False)
    assert set(seqrej.read_summary(tmp_path / "s.csv", region="X").chromosome) == chromosomes
