"""Survival times, grades and factors, through every way in."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from sksurv.linear_model import CoxPHSurvivalAnalysis
from sksurv.util import Surv

import seqrej
from tests.commands import command

pytestmark = pytest.mark.filterwarnings("error::seqrej.SeqRejWarning")


@pytest.fixture
def patients():
    """`x2` and the site "west" raise the hazard. Times are whole days, so many tie."""
    rng = np.random.default_rng(0)
    X = pd.DataFrame(rng.normal(size=(300, 12))).add_prefix("x")
    X["site"] = rng.choice(["east", "north", "west"], 300)
    times = np.ceil(30 * rng.exponential(size=300) * np.exp(-0.9 * X.x2 - 1.5 * (X.site == "west")))
    return X, pd.DataFrame({"time": times.clip(upper=40), "event": times <= 40})


def found(result):
    return set(result.detections().variables)


@pytest.mark.parametrize("family", ["survival", "ordinal"])
@pytest.mark.parametrize("options", [{"splits": 12}, {"splits": 12, "guarded": False}, {"splits": 0}, None], ids=str)
def test_each_mode_finds_both_causes_and_is_saved_whole(patients, family, options, tmp_path):
    X, y = patients
    y = y if family == "survival" else np.digitize(y.time, [3, 10, 40])
    call = seqrej.localize if options is None else seqrej.analyze
    result = call(X.drop(columns="x0"), y, covariates=X.x0, family=family, random_state=0, **(options or {}))
    assert found(result) == {("x2",), ("site",)}
    result.save(tmp_path / "saved")
    for table in ("members", "coefficients", "signals" if options is None else "contrasts"):
        pd.testing.assert_frame_equal(getattr(seqrej.load(tmp_path / "saved"), table)(), getattr(result, table)())
    assert result.plot() is not None


def test_hazard_ratios_are_those_of_scikit_survival(patients):
    X, y = patients
    as_array, dummies = Surv.from_arrays(y.event, y.time), pd.get_dummies(X, drop_first=True, dtype=float)
    result = seqrej.analyze(X, as_array, family="survival", splits=0)
    ours = np.r_[result.coefficients().hazard_ratio[:12], result.contrasts().hazard_ratio]
    assert np.allclose(np.log(ours), CoxPHSurvivalAnalysis(ties="efron").fit(dummies, as_array).coef_, atol=1e-4)
    signals = seqrej.localize(X, y, family="survival", random_state=0).signals().set_index("lead")
    theirs = CoxPHSurvivalAnalysis(ties="efron").fit(dummies[["x2", "site_west"]], as_array).coef_
    assert np.allclose(signals.estimate[["x2", "site"]], theirs, atol=1e-4)


def test_a_factor_gets_the_f_test_of_an_analysis_of_variance(patients):
    X, y = patients
    y = X.x0 + (X.site == "west")
    expected = stats.f_oneway(*(values for _, values in y.groupby(X.site))).pvalue
    result = seqrej.analyze(X[["site"]], y, splits=0)
    assert result.pvalue(["site"]) == pytest.approx(expected, rel=1e-6)
    assert result.members().pvalue[0] == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("options", [{}, {"robust": True}, {"groups": np.arange(300) // 2}, {"transform": "rank"}])
@pytest.mark.parametrize("call", [seqrej.analyze, seqrej.localize])
def test_a_factor_with_holes_and_a_copy_goes_with_each_remedy(patients, call, options):
    X = patients[0]
    y = 2 * (X.site == "north") + np.random.default_rng(1).normal(size=300)
    X = X.assign(site=X.site.mask(X.index < 3))
    X = X.assign(code=X.site.map({"east": 7, "north": 2, "west": 5}).astype("category"))
    assert found(call(X, y, missing="mean", random_state=0, **options)) == {("site", "code")}


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda y: y.assign(time=-y.time), "negative"),
        (lambda y: y.assign(event=False), "no events"),
        (lambda y: y.assign(event=y.event.map({True: "A", False: "B"})), "Cannot tell whether"),
        (lambda y: y.assign(event=y.event.map({True: "Relapse", False: "Non-relapse"})), "Non-relapse.*event_value"),
        (lambda y: y.assign(event=np.where(y.event, ["dead", "relapse"] * 150, "alive")), "event_value"),
        (lambda y: y.rename(columns={"event": "in_remission"}), "in_remission.*event_value"),
        (lambda y: y.assign(time=y.time.where(y.event)), "last follow-up"),
        (lambda y: y.assign(event=np.where(y.event, 1, np.nan)), "no row is censored"),
        (lambda y: y.assign(entry=5), "entry is not before"),
        (lambda y: y.time, "two columns"),
    ],
)
def test_a_survival_time_that_is_not_plain_is_refused(patients, change, cause):
    with pytest.raises(ValueError, match=cause):
        seqrej.localize(patients[0], change(patients[1]), family="survival")


def test_what_does_not_go_together_is_refused_by_name(patients):
    X, y = patients
    with pytest.raises(ValueError, match="robust= is for a numeric"):
        seqrej.localize(X, y, family="survival", robust=True)
    with pytest.raises(ValueError, match="no factors"):
        seqrej.analyze_studies([{"X": X, "y": y.time}])
    with pytest.raises(ValueError, match="'x1'.*'failed'"):
        seqrej.localize(X.assign(x1=X.x1.astype(object).mask(X.index == 5, "failed")), y.time)
    with pytest.raises(ValueError, match="class|categor"):
        seqrej.localize(X, pd.Series(np.arange(300) % 6, dtype="category"))
    with pytest.warns(seqrej.ModelWarning, match="too many levels"):
        seqrej.analyze(X.assign(ward=[f"w{k % 30}" for k in range(300)]), y, family="survival", splits=3)


def test_the_selector_and_many_traits_take_them(patients):
    X, y = patients
    selector = seqrej.SeqRejSelector(family="survival", method="localize", random_state=0).fit(X, y)
    assert list(selector.get_feature_names_out()) == ["x2", "site"]
    shuffled = y.sample(frac=1, random_state=0, ignore_index=True)
    sets = seqrej.localize_traits(X, {"death": y, "noise": shuffled}, family="survival", random_state=0).detections()
    assert set(zip(sets.trait, sets.lead)) == {("death", "x2"), ("death", "site")}


def test_the_command_takes_events_as_words_and_grades_in_order(patients, here):
    X, y = patients
    X.assign(days=y.time, status=y.event.map({True: "dead", False: "alive"})).to_csv("times.csv")
    assert found(command("localize times.csv --response days --event status").result) == {("x2",), ("site",)}
    X.assign(grade=np.array(["severe", "mild", "none"])[np.digitize(y.time, [5, 30])]).to_csv("grades.csv")
    assert "--order" in command("localize grades.csv --response grade --family ordinal").said
    result = command("localize grades.csv --response grade --order none mild severe").result
    assert result.signals().set_index("lead").odds_ratio_lower["x2"] > 1


def test_a_skewed_count_is_mended_and_can_be_taken_as_grades(patients):
    X = patients[0]
    counts = np.random.default_rng(0).negative_binomial(1, 1 / (1 + 2 * np.exp(X.x2)))
    result = seqrej.localize(X, counts, random_state=0)
    assert result.options["remedies"] and found(result) == {("x2",)}
    assert found(seqrej.localize(X, counts, family="ordinal", random_state=0)) == {("x2",)}


DATA = Path(__file__).parent / "data"
COHORT = pd.read_csv(DATA / "survival.csv")
ANY_CAUSE = COHORT[["time", "cause"]].rename(columns={"cause": "event"})
DESIGNS = {
    "entry": (ANY_CAUSE.assign(entry=COHORT.entry), {"event_value": ["relapse", "death"]}),
    "strata": (ANY_CAUSE, {"event_value": ["relapse", "death"], "strata": COHORT.site}),
    "cause": (ANY_CAUSE, {"event_value": "relapse"}),
    "all": (ANY_CAUSE.assign(entry=COHORT.entry), {"event_value": "relapse", "strata": COHORT.site}),
    "matched": (pd.DataFrame({"time": 1, "event": COHORT.case}), {"strata": COHORT.set}),
}


@pytest.mark.parametrize("design", DESIGNS)
def test_entry_strata_and_causes_give_the_fits_of_r(design):
    """The expected values come from `tests/data/survival.R`."""
    (y, options), expected = DESIGNS[design], json.loads((DATA / "survival.json").read_text())[design]
    result = seqrej.analyze(COHORT[list("abc")], y, family="survival", splits=0, method="bonferroni", **options)
    for column in ("estimate", "upper"):
        assert np.allclose(result.coefficients()[column], expected[column], atol=1e-4)
    adjusted = np.minimum(3 * np.array(expected["pvalue"]), 1)
    assert np.allclose([result.pvalue([name]) for name in "abc"], adjusted, rtol=1e-4, atol=0)


def cohort_with_a_confounder(design, rng):
    """Only x0 matters. x1 follows the age at entry, the stratum's risk, or the logarithm of a strong covariate."""
    X, z = pd.DataFrame(rng.normal(size=(400, 10))).add_prefix("x"), rng.normal(size=400)
    z = np.repeat(z[:100], 4) if design == "strata" else z
    X["x1"] = z + 0.3 * X.x1
    waits = rng.exponential(size=400) * np.exp(-X.x0)
    if design == "entry":
        entry = 60 + 5 * z
        return X, pd.DataFrame({"entry": entry, "time": entry + waits.clip(upper=2), "event": waits < 2}), {}
    times = waits * np.exp(-z if design == "strata" else -np.exp(z))
    options = {"strata": np.arange(400) // 4} if design == "strata" else {"covariates": np.exp(z)}
    return X, pd.DataFrame({"time": times.clip(upper=1), "event": times < 1}), options


@pytest.mark.parametrize("call", [seqrej.localize, seqrej.analyze])
@pytest.mark.parametrize("design", ["entry", "strata", "skewed"])
def test_a_confounder_of_the_design_is_no_signal(design, call):
    X, y, options = cohort_with_a_confounder(design, np.random.default_rng(0))
    splits = {"splits": 6} if call is seqrej.analyze else {}
    assert found(call(X, y, family="survival", random_state=0, **options, **splits)) == {("x0",)}


def test_matched_pairs_as_a_covariate_give_only_the_true_signal():
    X = pd.DataFrame(np.random.default_rng(0).normal(size=(120, 40))).add_prefix("x")
    cases, pairs = np.tile([1, 0], 60), pd.Series([f"pair{i // 2}" for i in range(120)])
    X["x0"] += 1.2 * cases
    result = seqrej.localize(X, cases, family="binomial", covariates=pairs, random_state=0)
    assert found(result) == {("x0",)}


def test_strata_are_refused_by_name_where_they_cannot_work(patients):
    X, y = patients
    with pytest.raises(ValueError, match="strata= goes with"):
        seqrej.localize(X, y.event, family="binomial", strata=X.site)
    with pytest.raises(ValueError, match="kinship= does not go with strata="):
        seqrej.localize(X.drop(columns="site"), y, family="survival", strata=X.site, kinship=np.eye(300))


@pytest.mark.parametrize("code", [99, -1, 9, "Refused"])
def test_a_non_answer_is_no_grade_and_the_advice_works(patients, code):
    X, y = patients
    grades = pd.Series(np.digitize(y.time, [3, 10, 40]) + 1, dtype=object).mask(X.x5 > 1, code)
    grades = pd.Categorical(grades, [1, 2, 3, 4, code], ordered=True) if code == "Refused" else grades.astype(int)
    with pytest.raises(ValueError, match=f"{code}.*missing_codes"):
        seqrej.analyze(X, grades, family="ordinal", splits=0)
    result = seqrej.analyze(X, grades, family="ordinal", splits=0, missing_codes=[code], missing="drop")
    assert found(result) == {("x2",), ("site",)}


def test_thin_levels_are_no_signal_for_survival_on_all_rows():
    rng, false = np.random.default_rng(0), 0
    X = pd.DataFrame({"site": pd.Categorical(np.r_[3 + np.arange(30), np.arange(370) % 3])})
    for _ in range(40):
        times = rng.exponential(size=400)
        y = pd.DataFrame({"time": times.clip(max=1.5), "event": times < 1.5})
        false += len(seqrej.analyze(X, y, family="survival", splits=0, serial=None).detections())
    assert false <= stats.binom.ppf(0.999, 40, 0.05)
