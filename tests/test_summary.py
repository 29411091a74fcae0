"""`localize_summary` aligns what it can, names what it cannot, and holds on real loci."""

import warnings
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy.linalg import toeplitz
from scipy.stats import norm

import seqrej
from seqrej.study import simulated_genome
from tests.commands import command, write_bed
from tests.real_data import FOLDER, need


@pytest.fixture(scope="module")
def locus():
    stats, panel, (cause,) = simulated_genome(200, chromosomes=1, loci=1, random_state=3)
    return stats, panel, cause


def localized(stats, **options):
    return seqrej.localize_summary(stats, random_state=0, **options)


def holds(result, cause):
    return [cause in members for members in result.detections().variables] == [True]


def test_other_alleles_strands_and_orders_change_nothing(locus):
    stats, panel, cause = locus
    plain = localized(stats, panel=panel)
    changed = stats.copy()
    changed.iloc[::2, 2:5] = pd.DataFrame({"a": "G", "b": "A", "z": -stats.z.iloc[::2]})
    alleles = ["effect_allele", "other_allele"]
    changed.loc[changed.index[::3], alleles] = changed[alleles].iloc[::3].replace({"A": "T", "G": "C"})
    backwards = replace(panel, counts=panel.counts[:, ::-1], variants=panel.variants[::-1])
    result = localized(changed, panel=backwards)
    assert holds(plain, cause) and np.abs(result.inclusion - plain.inclusion).max() < 0.1
    assert result.matching.swapped.sum() == 100 and not result.matching.flipped.any()


def test_every_variant_is_accounted_for(locus):
    stats, panel, cause = locus
    stats = stats.copy()
    odd = stats.z.abs().nsmallest(3).index
    stats.loc[odd[0], "z"], stats.loc[odd[1], "other_allele"] = np.nan, "ACC"
    result = localized(stats, panel=without(panel, odd[2]))
    status = result.matching.status
    assert len(status) == 200 and set(status.index[status != "used"]) == set(odd) and status[odd].nunique() == 3


def test_a_wrong_sign_is_turned_round(locus):
    stats, panel, cause = locus
    wrong = stats.z.abs().drop(cause).idxmax()
    with warnings.catch_warnings(action="ignore"):
        result = localized(stats.assign(z=stats.z.where(stats.index != wrong, -stats.z)), panel=panel)
    assert holds(result, cause) and list(result.matching.query("flipped or suspect").index) == [wrong]


def test_faults_of_the_input_are_named(locus):
    stats, panel, cause = locus
    r = np.corrcoef(panel.counts.T)
    order = np.random.default_rng(0).permutation(200)
    elsewhere = stats.assign(position=stats.position + 1 + np.arange(200)).rename(index="x{}".format)
    for words, data, options in [
        ("r²", stats, {"ld": r**2}),
        ("order", stats, {"ld": r[np.ix_(order, order)]}),
        ("build", elsewhere, {"panel": panel}),
        ("Pass n=", stats.drop(columns="n"), {"panel": panel}),
    ]:
        with pytest.raises((ValueError, UserWarning), match=words), warnings.catch_warnings(action="error"):
            localized(data, **options)
    assert holds(localized(stats.drop(columns="n"), panel=panel, n=100_000), cause)


def test_the_command_with_a_panel_and_with_a_matrix(locus, here):
    stats, panel, cause = locus
    stats.assign(weight=1.0).drop(columns="n").rename_axis("SNP").to_csv("s.tsv.gz", sep="\t")
    write_bed("panel.bed", panel)
    np.savetxt("r.ld", np.corrcoef(panel.counts.T))
    assert "--n " in command("summary s.tsv.gz --panel panel").said
    for rest in ("--panel panel --region 1:1-600000 --prior weight --plot-locus l.png", "--ld r.ld --ld-size 500"):
        assert holds(command(f"summary s.tsv.gz --n 100000 --control set {rest}").result, cause)
    assert "overwrite" in command("summary s.tsv.gz --n 100000 --panel panel --csv panel.bim").said


def test_a_second_study_may_lack_variants(locus):
    stats, panel, cause = locus
    result = localized([stats, stats.drop(stats.index[::4].drop(cause, errors="ignore"))], panel=[panel, panel])
    assert holds(result, cause) and len(result.inclusion) == 200 and len(result.coefficients()) == 400


def test_zero_weights_exclude_and_missing_ones_are_average(locus):
    stats, panel, cause = locus
    weights = pd.Series(1.0, stats.index).drop(stats.index[:5], errors="ignore")
    weights[cause] = 0
    result = localized(stats, panel=panel, prior=weights)
    assert result.inclusion[cause] == 0 and "5 had none, and got the mean; 1 have a weight of 0" in " ".join(
        result.notes
    )


def test_the_examples_of_susie():
    need(*(names := [f"summary/susier/{name}.npz" for name in ("SummaryConsistency", "rss_mismatch_example")]))
    flipped, mismatch = (np.load(FOLDER / name) for name in names)
    with warnings.catch_warnings(action="ignore"):
        result = localized(flipped["z"], ld=flipped["ldref"], n=10_000)
        assert localized(mismatch["z"], ld=mismatch["R"], n=float(mismatch["n"])).detections().empty
    assert holds(result, flipped["signal_id"] - 1)
    assert list(result.matching.query("flipped").index) == [flipped["flip_id"] - 1]


def test_three_real_ancestries():
    need("summary/ancestries/EUR.gwas")
    names = [FOLDER / "summary/ancestries" / name for name in ("EUR", "AFR", "EAS")]
    with warnings.catch_warnings(action="ignore"):
        result = localized([f"{name}.gwas" for name in names], panel=names, n=[489, 639, 481])
    assert set(result.detections().variables) == {("rs10914958",), ("rs1886340",)}


def test_a_region_with_more_directions_than_the_panel_has_people():
    stats, panel, (cause,) = simulated_genome(2000, chromosomes=1, loci=1, people=300, random_state=3)
    assert holds(localized(stats, panel=panel), cause)


@pytest.mark.parametrize("size_is_known", [True, False])
def test_weak_ld_is_not_taken_for_a_bad_panel(size_is_known):
    """Neighbours correlate by 0.8, so 450 variants have nearly as many directions as the panel has people."""
    rng = np.random.default_rng(0)
    R = toeplitz(0.8 ** np.arange(450))
    root = np.linalg.cholesky(R)
    z, people = 20 * R[200] + root @ rng.normal(size=450), rng.normal(size=(500, 450)) @ root.T
    result = localized(z, ld=np.corrcoef(people.T), ld_size=500 if size_is_known else None, n=100_000)
    assert holds(result, 200) and not any(note.startswith("Warning") for note in result.notes)


@pytest.mark.parametrize("quality", [1, 0.95])
def test_imputation_is_seen_in_copies_without_any_signal(quality):
    rng = np.random.default_rng(0)
    z = np.sqrt(quality) * np.repeat(rng.normal(size=40), 10) + np.sqrt(1 - quality) * rng.normal(size=400)
    panel = np.repeat(rng.binomial(2, 0.4, (500, 40)), 10, axis=1)
    said = any("an error of their own" in note for note in localized(z, panel=panel, n=50_000).notes)
    assert said == (quality < 1)


def without(panel, variant):
    kept = panel.variants.index != variant
    return replace(panel, counts=panel.counts[:, kept], variants=panel.variants[kept])


def exactly(z, R, **options):
    return localized(pd.Series(z).rename("v{}".format), ld=R, ld_size=100_000, n=100_000, **options)


def test_a_cause_that_the_panel_lacks_stays_a_candidate(locus):
    stats, panel, cause = locus
    with pytest.warns(seqrej.PanelWarning, match=f"lacks '{cause}'"):
        result = localized(stats, panel=without(panel, cause))
    assert holds(result, cause) and result.matching.ld_unknown[cause]


def test_a_cause_that_one_ancestry_lacks_keeps_its_set():
    """Variants 1 and 2 are near copies of the cause 0 in the first study. Only 2 tags it in the second."""
    first, second = np.eye(30), np.eye(30)
    first[:3, :3] = [[1, 0.995, 0.99], [0.995, 1, 0.99], [0.99, 0.99, 1]]
    second[0, 2] = second[2, 0] = 0.8
    first[8, 9] = first[9, 8] = second[8, 9] = second[9, 8] = -0.1
    noise = np.r_[0, 0, 0, np.resize([1, -1], 27)]
    ids = pd.Index([f"v{j}" for j in range(30)])
    tables = [pd.DataFrame({"z": 12 * first[0] + noise}, ids), pd.DataFrame({"z": 10 * second[0] + noise}, ids)[1:]]
    matrices = [pd.DataFrame(first, ids, ids), pd.DataFrame(second, ids, ids).iloc[1:, 1:]]
    assert holds(localized(tables, ld=matrices, ld_size=100_000, n=100_000), "v0")


def test_a_foreign_panel_is_set_aside(locus):
    stats, panel, cause = locus
    frequency = np.clip(panel.counts.mean(axis=0) / 2 + np.resize([0.15, -0.15], 200), 0.01, 0.99)
    with pytest.warns(seqrej.PanelWarning, match="another ancestry.*LD was not used"):
        result = localized(stats.assign(frequency=frequency), panel=panel)
    assert holds(result, cause) and len(result.signals()) == 1 and not result.matching.flipped.any()


def test_a_background_is_no_fault_of_a_panel_whose_frequencies_fit():
    rng = np.random.default_rng(0)
    stats, panel, _ = simulated_genome(400, chromosomes=1, loci=0, random_state=0)
    R = np.corrcoef(panel.counts.T)
    stats = stats.assign(z=stats.z + R @ rng.normal(0, 0.7, 400), frequency=panel.counts.mean(axis=0) / 2)
    result = localized(stats, panel=panel)
    signals = result.signals()
    assert not result.warnings and stats.z.abs().max() > 6 and not signals.detected.any()
    assert signals.pvalue.min() < 5e-8 and signals.reason.str.contains("does not stand out").all()


def test_a_lead_is_the_likeliest_member_and_own_ld_is_no_panel():
    R = toeplitz(0.99 ** np.arange(60)) * np.outer(*[np.resize([1, -1], 60)] * 2)
    z = 7 * R[30] + np.linalg.cholesky(R) @ np.random.default_rng(0).normal(size=60)
    result = localized(z, ld=R, n=100_000)
    ((members, lead),) = result.detections()[["variables", "lead"]].to_numpy()
    assert len(members) > 2 and result.inclusion[lead] == result.inclusion[list(members)].max()
    assert "random sample" not in " ".join(result.notes)


def test_an_interval_allows_for_a_cause_that_the_panel_may_hide():
    """The second cause lends the first 0.6 of its 5, and is itself in doubt."""
    R = np.array([[1, 0.6], [0.6, 1]])
    result = localized(R @ [14, 5], ld=R, ld_size=100, n=100_000)
    signal = result.signals().iloc[0]
    assert 0.1 < result.inclusion[1] < 0.5 and signal.lead == 0 and signal.lower < 14 / np.sqrt(100_000) < signal.upper


@pytest.mark.parametrize("sign", [1, -1])
def test_direction_is_that_of_the_variant_that_is_named(sign):
    """The shared variant 1 is all but unlinked to the first trait's lead 0, so their correlation tells no sign."""
    R, (first, second) = np.eye(300), np.zeros((2, 300))
    R[0, 1] = R[1, 0] = -0.01 * sign
    R[8, 9] = R[9, 8] = -0.1
    first[:3], second[1:3] = (5.3, 3.8 * sign, -1), (10, -1)
    row = seqrej.colocalize(exactly(first, R), exactly(second, R)).iloc[0]
    assert (row.variant, row.direction, np.sign(row.beta_first)) == ("v1", sign, sign)
    assert np.isclose(row[["shared", "distinct", "only_first", "only_second", "neither"]].sum(), 1)


def test_colocalize_goes_by_place_and_says_when_it_cannot_compare():
    rng = np.random.default_rng(0)
    X = rng.normal(size=(200, 10))
    y, places = X[:, 3] + rng.normal(size=200), pd.DataFrame({"chromosome": "1", "position": np.arange(1, 11)})
    here, there, nothing = (
        seqrej.localize(X, trait, variants=places.assign(chromosome=name), random_state=0)
        for name, trait in [("1", y), ("2", y), ("1", rng.normal(size=200))]
    )
    assert seqrej.colocalize(here, here).shared[0] > 0.99
    for other, words in [(there, "share no variant"), (nothing, "second result has no signal")]:
        with pytest.warns(seqrej.InputWarning, match=words):
            assert seqrej.colocalize(here, other).empty


def with_effects(stats):
    """In the units of a trait with variance 1, at a frequency of a half."""
    se = 1 / np.sqrt(stats.n / 2)
    return stats.drop(columns="z").assign(beta=stats.z * se, se=se, p=2 * norm.sf(stats.z.abs()))


@pytest.mark.parametrize("floor", [5e-324, 2.2e-308, 1e-300, 1e-250, 3e-280])
def test_censored_p_values_are_refused_and_standard_errors_mend_them(floor):
    R = toeplitz((-0.95) ** np.arange(30))
    stats = with_effects(pd.DataFrame({"z": 45 * R[10], "n": 100_000}).rename("v{}".format))
    stats["p"] = np.maximum(stats.p, floor)
    with pytest.raises(ValueError, match="standard errors"):
        localized(stats.drop(columns="se"), ld=R, ld_size=100_000)
    assert localized(stats.drop(columns="p"), ld=R, ld_size=100_000).detections().variables.tolist() == [("v10",)]


def test_copies_may_tie_at_the_smallest_p_value():
    copied = np.r_[10, 10, np.arange(30)]
    R = toeplitz((-0.8) ** np.arange(30))[np.ix_(copied, copied)]
    stats = with_effects(pd.DataFrame({"z": 12 * R[0], "n": 100_000})).drop(columns="se")
    assert localized(stats, ld=R, ld_size=100_000).detections().variables.tolist() == [(0, 1, 12)]


def test_a_strong_variant_without_a_z_score_withholds_the_sets(locus):
    stats, panel, cause = locus
    only_p, zero_error = with_effects(stats), with_effects(stats).drop(columns="p")
    only_p.loc[cause, ["beta", "se"]], zero_error.loc[cause, "se"] = np.nan, 0
    underflowed = with_effects(stats).drop(columns="se")
    underflowed.loc[cause, "p"] = 0
    for table in (only_p, zero_error, underflowed):
        result = localized(table, panel=panel)
        assert result.detections().empty and f"no z-score for '{cause}'" in " ".join(result.notes)


@pytest.mark.parametrize("lacking", [["position"], ["chromosome"], ["chromosome", "position"]])
def test_a_missing_place_comes_from_the_panel_or_stops_the_run(locus, here, lacking):
    stats, panel, cause = locus
    stats = stats.assign(**{name: stats[name].mask(stats.index == cause) for name in lacking})
    stats.rename_axis("SNP").to_csv("s.tsv", sep="\t", na_rep="NA")
    for source in (stats, "s.tsv"):
        for call, options in ((localized, {"region": "1:1-9000000"}), (seqrej.scan, {"random_state": 0})):
            assert holds(call(source, panel=panel, **options), cause)
            with pytest.raises(ValueError, match=f"no position for '{cause}'"):
                call(source, panel=without(panel, cause), **options)
    with pytest.raises(ValueError, match=f"no position for '{cause}'"):
        seqrej.read_summary("s.tsv", region="1:1-9000000")


def test_a_turned_sign_is_turned_in_every_table(locus):
    stats, panel, cause = with_effects(locus[0]), *locus[1:]
    stats["frequency"] = panel.counts.mean(axis=0) / 2  # which confirms the alleles, so one sign is to blame
    wrong = stats.assign(beta=stats.beta.mask(stats.index == cause, -stats.beta))
    plain, turned = (localized(each, panel=panel) for each in (stats, wrong))
    lead, pair = turned.members().iloc[0], seqrej.colocalize(plain, turned).iloc[0]
    assert lead.beta == stats.beta[cause] and lead.beta * lead.estimate > 0 > lead.beta * turned.matching.z[cause]
    assert pair.direction == 1 and pair.beta_first == pair.beta_second and "turned" in pair.caution
    assert "turned" in lead.caution and plain.members().caution[0] == ""


def test_missing_z_scores_are_not_blamed_on_the_panel(locus):
    stats, panel, _ = locus
    with pytest.warns(UserWarning) as said:
        localized(stats.assign(z=stats.z.mask(stats.z.abs().rank(method="first") <= 120)), panel=panel)
    assert ["120 of 200 variants have no z-score" in str(each.message) for each in said] == [True]


def test_a_wrong_sample_size_does_not_shrink_the_estimate():
    R = toeplitz((-0.97) ** np.arange(30))
    stats = with_effects(pd.DataFrame({"z": 20 * R[10], "n": 100_000, "frequency": 0.5}).rename("v{}".format))
    stats.loc["v10", "n"] = 5_000
    with pytest.warns(UserWarning, match="stays a candidate"):
        signal = localized(stats, ld=R, ld_size=100_000).signals().iloc[0]
    assert signal.lead == "v10" and signal.lower < stats.beta["v10"] < signal.upper
