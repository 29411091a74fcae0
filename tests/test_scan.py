"""A scan gives one answer however it is run, and loses nothing when it is stopped."""

import warnings
from dataclasses import replace

import joblib
import numpy as np
import pandas as pd
import pytest
from joblib.externals.loky import get_reusable_executor

import seqrej
from seqrej.genetics import scanning
from seqrej.study import simulated_genome
from tests.commands import command, write_bed


@pytest.fixture(scope="module")
def genome():
    return simulated_genome(2400, chromosomes=3, loci=4, people=300, random_state=1)


@pytest.fixture(scope="module")
def whole(genome):
    return seqrej.scan(genome[0], panel=genome[1], random_state=0)


def part(panel, kept):
    return replace(panel, counts=panel.counts[:, kept], variants=panel.variants[kept])


def test_files_workers_and_the_command_give_the_same(genome, whole, here):
    stats, panel, causes = genome
    stats.rename_axis("SNP").sample(frac=1, random_state=0).sort_values("position", kind="stable").to_csv("s.csv.gz")
    for name in "123":
        write_bed(f"EUR.chr{name}.bed", part(panel, (panel.variants.chromosome == name).to_numpy()))
    assert command("scan s.csv.gz --panel EUR.chr{chrom} --out out --jobs 2", save=False).result
    found = seqrej.load("out").detections()
    assert found.equals(whole.detections()) and all(set(members) & set(causes) for members in found.variables)
    sets, variants = (pd.read_parquet(f"out/{name}.parquet") for name in ("sets", "variants"))
    assert sets.variables.tolist() == variants.groupby("set").variant.agg(", ".join).tolist()
    assert pd.read_csv("out/sets.tsv", sep="\t")["size"].tolist() == found["size"].tolist()


def test_workers_that_started_in_another_folder_read_the_right_panel(genome, whole, here, monkeypatch):
    stats, panel, _ = genome
    get_reusable_executor().shutdown()
    write_bed("EUR.bed", panel)
    assert seqrej.scan(stats, panel="EUR", random_state=0, n_jobs=2).detections().equals(whole.detections())
    (here / "other").mkdir()
    monkeypatch.chdir(here / "other")
    write_bed("EUR.bed", part(panel, np.arange(2400) % 2 == 0))
    counts = [seqrej.scan(stats, panel="EUR", n_jobs=jobs).regions.variants.tolist() for jobs in (1, 2)]
    assert counts[0] == counts[1] != whole.regions.variants.tolist()


def test_the_command_fails_if_every_region_does(genome, here):
    stats, panel, _ = genome
    stats.rename_axis("SNP").to_csv("s.csv")
    write_bed("EUR.bed", part(panel, (panel.variants.chromosome == "3").to_numpy()))
    outcome = command("scan s.csv --panel EUR --out out", save=False)
    assert outcome.result is None and "No region could be analysed" in outcome.said
    assert set(seqrej.load("out").regions.status) == {"failed"}


def test_dask_gives_the_same(genome, whole):
    distributed = pytest.importorskip("distributed")
    client = distributed.Client(n_workers=2, processes=False, protocol="inproc://", dashboard_address=None)
    with client, joblib.parallel_config(backend="dask"):
        assert (
            seqrej.scan(genome[0], panel=genome[1], random_state=0, n_jobs=-1).detections().equals(whole.detections())
        )


def test_a_stopped_scan_resumes_and_repeats_nothing(genome, whole, tmp_path, monkeypatch):
    calls = []

    def counted(**arguments):
        calls.append(1)
        if len(calls) == 2:
            raise KeyboardInterrupt
        return seqrej.localize_summary(**arguments)

    monkeypatch.setattr(scanning, "localize_summary", counted)
    with pytest.raises(KeyboardInterrupt):
        seqrej.scan(genome[0], panel=genome[1], out=tmp_path, random_state=0)
    with pytest.warns(seqrej.BatchWarning, match="not finished"):
        assert seqrej.load(tmp_path).regions.status.tolist()[:2] == ["done", "waiting"]
    assert seqrej.scan(genome[0], panel=genome[1], out=tmp_path).detections().equals(whole.detections())
    looser = seqrej.scan(genome[0], panel=genome[1], out=tmp_path, control="fdr")
    assert len(calls) == len(whole) + 1 and looser.detections().error.mean() <= 0.05

    for name, change in {"stats": genome[0].assign(z=genome[0].z * 1.01), "random_state": 1, "flank": 9}.items():
        with pytest.raises(ValueError, match=f"{name} changed"):
            seqrej.scan(**{"stats": genome[0], name: change}, panel=genome[1], out=tmp_path)


def test_a_failed_region_is_listed_and_the_others_go_on(genome, whole):
    stats, panel, _ = genome
    lost = whole.regions.chromosome.iloc[0]
    with pytest.warns(UserWarning, match="regions failed"):
        found = seqrej.scan(stats, panel=part(panel, (panel.variants.chromosome != lost).to_numpy()), random_state=0)
    regions = found.regions
    assert ((regions.status == "failed") == (regions.chromosome == lost)).all() and "panel" in regions.reason.iloc[0]
    assert len(found.detections()) == (whole.detections().chromosome != lost).sum() > 0


def test_a_signal_that_ld_carries_far_is_reported_once():
    stats, panel, (cause,) = simulated_genome(200, chromosomes=1, loci=1, random_state=3)
    moved = stats.index == stats.z.abs().drop(cause).idxmax()
    places = stats.position + 2_000_000 * moved
    panel = replace(panel, variants=panel.variants.assign(position=places))
    found = seqrej.scan(stats.assign(position=places), panel=panel, random_state=0)
    assert abs(stats.z[moved].item()) > 5.5 and len(found) == len(found.detections()) == 1


def test_the_mhc_is_skipped_until_the_advice_is_followed():
    stats, panel, _ = simulated_genome(200, chromosomes=1, loci=1, random_state=3)
    places = {"chromosome": "6", "position": stats.position + 30_000_000}
    stats, panel = stats.assign(**places), replace(panel, variants=panel.variants.assign(**places))
    (row,) = seqrej.scan(stats, panel=panel).regions.itertuples()
    assert row.status == "skipped" and 'mhc="keep"' in row.reason
    assert len(seqrej.scan(stats, panel=panel, mhc="keep", random_state=0).detections()) == 1


def test_a_study_without_a_hit_writes_empty_tables(genome, tmp_path):
    stats = genome[0].assign(z=np.clip(genome[0].z, -3, 3))
    with warnings.catch_warnings(action="error"):
        found = seqrej.scan(stats, panel=genome[1], out=tmp_path)
    assert "No variant has a p-value below" in str(found) and pd.read_parquet(tmp_path / "sets.parquet").empty


def test_given_regions_and_two_studies(genome, whole, tmp_path):
    first = whole.regions.iloc[0]
    (tmp_path / "r.bed").write_text(f"chr{first.chromosome}\t{first.start - 1}\t{first.end}\n")
    found = seqrej.scan([genome[0]] * 2, panel=[genome[1]] * 2, regions=tmp_path / "r.bed", out=tmp_path / "out")
    assert len(found) == 1 and set(found[first.region].matching.study) == {"0", "1"}


def test_loading_a_folder_with_a_truncated_file_warns(whole, here):
    whole.save("out")
    (here / "out/regions/0.seqrej").write_bytes((here / "out/regions/0.seqrej").read_bytes()[:100])
    with pytest.warns(UserWarning, match="1 of . regions cannot be read"):
        assert seqrej.load("out").regions.status.iloc[0] == "failed"
