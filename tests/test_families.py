"""Survival times, grades and factors, through every way in."""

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
@pytest.mark.parametrize("options", [{"splits": 12}, {"splits": 12, "guarded": True}, {"splits": 0}, None], ids=str)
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


def test_a_skewed_count_is_warned_of_and_the_advice_works(patients):
    X = patients[0]
    counts = np.random.default_rng(0).negative_binomial(1, 1 / (1 + 2 * np.exp(X.x2)))
    with pytest.warns(seqrej.NoiseWarning, match='family="ordinal"'):
        seqrej.localize(X, counts, random_state=0)
    assert found(seqrej.localize(X, counts, family="ordinal", random_state=0)) == {("x2",)}
