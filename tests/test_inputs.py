"""Data as people have it: the same answer as for clean data, or a message that names the cause."""

import warnings

import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy import sparse
from sklearn.linear_model import LassoCV

import seqrej


def analyze(X, y, **options):
    return seqrej.analyze(X, y, **{"splits": 8, "random_state": 0, **options})


def pvalues(result):
    """By position, so that labelled and unlabelled input can be compared."""
    found = {tuple(result.clusters.members(i)): result.pvalue(cluster) for i, cluster in enumerate(result.clusters)}
    assert min(found.values()) < 0.01
    return found


def assert_same(first, second):
    assert pvalues(first) == pytest.approx(pvalues(second), rel=1e-6, abs=0)


def read_only(values):
    values = np.array(values)
    values.flags.writeable = False
    return values


FORMS = {
    "nullable": lambda X, y: (X.convert_dtypes(), y.convert_dtypes()),
    "arrow": lambda X, y: (X.convert_dtypes(dtype_backend="pyarrow"), y.convert_dtypes(dtype_backend="pyarrow")),
    "polars": lambda X, y: (pl.from_pandas(X), pl.from_pandas(y)),
    "lists": lambda X, y: (X.to_numpy().tolist(), y.tolist()),
    "sparse": lambda X, y: (sparse.csr_array(X.to_numpy()), y.to_numpy()),
    "sparse keys": lambda X, y: (sparse.dok_array(X.to_numpy()), y.to_numpy()),
    "sparse frame": lambda X, y: (X.astype(pd.SparseDtype(float, 0)), y),
    "read-only": lambda X, y: (read_only(X), read_only(y)),
    "Fortran order": lambda X, y: (np.asfortranarray(X), y),
    "text": lambda X, y: (X.astype(str), " " + y.astype(str)),
    "objects": lambda X, y: (X.to_numpy(object), y.astype(object)),
    "y as a frame": lambda X, y: (X, y.to_frame()),
    "y as a column": lambda X, y: (X, y.to_numpy()[:, None]),
    "y in another order": lambda X, y: (X, y[::-1]),
    "tiny units": lambda X, y: (X * 1e-9, y * 1e9),
    "huge units": lambda X, y: (X * 1e9, y * 1e-9),
    "offsets": lambda X, y: (X + 1e5, y - 1e5),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms_give_the_same_answer(data, form):
    assert_same(analyze(*FORMS[form](*data)), analyze(*data))


def test_booleans(data):
    X, y = data
    for markers in (X > 0, (X > 0).to_numpy(), (X > 0).astype("boolean")):
        assert_same(analyze(markers, y), analyze((X > 0) * 1.0, y))


def test_input_is_never_changed(data):
    X, y = (np.array(part) for part in data)
    X[3, 4] = y[5] = np.nan
    before = X.copy(), y.copy()
    analyze(X, y, missing="mean")
    np.testing.assert_equal((X, y), before)
    assert X.flags.writeable


def test_covariates_are_aligned_by_label(data):
    X, y = data
    assert_same(
        analyze(X.drop(columns="f"), y, covariates=X.f[::-1]),
        analyze(X.drop(columns="f"), y, covariates=X.f.to_numpy()),
    )


ERRORS = {
    "row labels .* differ": lambda X, y: analyze(X, y.reset_index(drop=True)),
    "labels .* covariates differ": lambda X, y: analyze(X, y, covariates=X.b.rename({"s0": "other"})),
    "transpose": lambda X, y: analyze(X.T, y),
    "transpose it": lambda X, y: analyze(X.iloc[:12].T, y[:12]),
    "60 rows, but y has 59": lambda X, y: analyze(X, y[1:]),
    "two-dimensional": lambda X, y: analyze(X.a.to_numpy(), y),
    'missing .*\'c\'.*missing="drop".*missing="mean"': lambda X, y: analyze(X.assign(c=X.c.where(X.c > -1)), y),
    "missing .* in y": lambda X, y: analyze(X, y.where(y > -1)),
    "infinite .*'c'": lambda X, y: analyze(X.assign(c=X.c.where(X.c > -1, -np.inf)), y),
    "y has infinite": lambda X, y: analyze(X, y.where(y > -1, np.inf)),
    "text .*'site'": lambda X, y: analyze(X.assign(site="north"), y),
    "'leak' .* copy of y": lambda X, y: analyze(X.assign(leak=y), y),
    "at least 10 rows": lambda X, y: analyze(X[:9], y[:9], guarded=False),
    "at least 14 rows": lambda X, y: analyze(X[:13], y[:13]),
    "y is constant": lambda X, y: analyze(X, 0 * y + 3),
    "unknown variables: 'aa'. Did you mean 'a'": lambda X, y: analyze(X, y, clusters=[["aa"]]),
    "(?=.*'one')(?=.*'two').* overlap": lambda X, y: analyze(X, y, clusters={"one": ["a", "b"], "two": ["b", "c"]}),
    "not a cluster": lambda X, y: analyze(X, y, method="holm").pvalue(["a", "f"]),
    "method must be one of": lambda X, y: analyze(X, y, method="sidak"),
    "alpha must be": lambda X, y: analyze(X, y, alpha=5),
    "splits must be at least 1": lambda X, y: analyze(X, y, splits=-1),
    "n_jobs": lambda X, y: analyze(X, y, n_jobs=0),
    "Pass an instance": lambda X, y: analyze(X, y, screen=seqrej.LassoScreen),
    "halves of the Split .* overlap": lambda X, y: analyze(X, y, splits=[seqrej.Split(range(31), range(30, 60))]),
    "limit is 5,000": lambda X, y: analyze(X, y, splits=10**9),
    "blocks=": lambda X, y: analyze(np.eye(60, 65_001, dtype=np.int8), y),
    "sparse X is too large": lambda X, y: analyze(sparse.csr_array((100_000, 1_000_000)), y),
}


@pytest.mark.parametrize("message", ERRORS)
def test_errors_name_the_cause(data, message):
    with pytest.raises((ValueError, TypeError), match=message):
        ERRORS[message](*data)


@pytest.mark.parametrize(("guarded", "n"), [(False, 10), (True, 14)])
def test_the_least_number_of_rows_works(data, guarded, n):
    assert analyze(data[0][:n], data[1][:n], guarded=guarded).pvalue(data[0].columns) <= 1


def test_missing_values(data):
    X, y = data
    gaps, short = X.copy(), y.copy()
    gaps.loc[["s1", "s2"], "c"], short["s7"] = np.nan, np.nan
    dropped, filled = analyze(gaps, short, missing="drop"), analyze(gaps, short, missing="mean")
    assert_same(dropped, analyze(X.drop(["s1", "s2", "s7"]), y.drop(["s1", "s2", "s7"])))
    assert_same(filled, analyze(gaps.drop("s7").fillna(gaps.drop("s7").mean()), y.drop("s7")))
    assert (
        "3 of 60 rows" in " ".join(dropped.notes)
        and "2 missing" in " ".join(filled.notes)
        and dropped.notes[0] in repr(dropped)
    )
    assert_same(analyze(gaps, short, missing="drop", splits=dropped.splits), dropped)


def test_constant_and_repeated_columns_give_a_warning_each(data):
    X, y = data
    with pytest.warns(UserWarning) as caught:
        result = analyze(X.assign(flat=1.0).rename(columns={"b": "c"}), y)
    assert [each.message.note.facts["names"] for each in caught] == [["c"], ["flat"]]
    assert {each.filename for each in caught} == {__file__}
    assert set(result.detections().variables) == {("a",), ("f",)}


@pytest.mark.filterwarnings("error")
def test_constant_in_one_half_or_fold(data):
    X, y = data
    assert set(analyze(X.assign(rare=np.arange(60) == 3), y).detections().variables) == {("a",), ("f",)}
    spike = np.r_[1.0, 2.0, np.zeros(58)]
    assert analyze(X, spike, splits=30).detections().empty


@pytest.mark.parametrize("options", [{}, {"method": "holm"}, {"guarded": True}, {"screen": LassoCV()}])
def test_identical_columns_are_reported_together(data, options):
    X, y = data
    result = analyze(X.assign(twin=5 - 2 * X.a), y, **options)
    assert set(result.detections().variables) == {("a", "twin"), ("f",)}
    assert result.pvalue(["a"]) == result.pvalue(["twin"]) == 1


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("guarded", [False, True])
def test_one_column_a_perfect_fit_and_pure_noise(data, guarded):
    X, y = data
    assert list(analyze(X[["a"]], y, guarded=guarded).detections().variables) == [("a",)]
    assert set(analyze(X, X.a - 2 * X.f, guarded=guarded).detections().variables) == {("a",), ("f",)}
    assert "does not show" in repr(analyze(X.drop(columns=["a", "f"]), y, guarded=guarded))


class Nonsense:
    hierarchical = False

    def __init__(self, answer):
        self.answer = answer

    def select(self, sample, max_size, rng):
        return self.answer

    def pvalues(self, sample, hypotheses):
        return np.full(len(hypotheses), self.answer)

    def combine(self, pvalues):
        return np.full(len(pvalues), self.answer)

    def multipliers(self, weights, rejected, candidates):
        return np.full(weights[candidates].shape, self.answer)


@pytest.mark.parametrize(
    ("block", "answer"),
    [
        ("screen", range(12)),
        ("screen", [99]),
        ("screen", [np.nan]),
        ("screen", None),
        ("test", np.nan),
        ("test", 1.5),
        ("aggregate", np.nan),
        ("aggregate", -1),
        ("method", np.nan),
        ("method", 0.5),
    ],
)
def test_nonsense_from_a_block_names_it(data, block, answer):
    with pytest.raises(ValueError, match="Nonsense"):
        analyze(data[0][:24], data[1][:24], **{block: Nonsense(answer)})


def test_nothing_is_printed_and_no_global_state_changes(data, capsys):
    state = np.random.get_state()[1].copy(), list(warnings.filters), np.geterr()  # noqa: NPY002
    analyze(*data, random_state=None, n_jobs=2)
    np.testing.assert_equal((np.random.get_state()[1], list(warnings.filters), np.geterr()), state)  # noqa: NPY002
    assert tuple(capsys.readouterr()) == ("", "")


def test_a_drawn_seed_repeats_the_result(data):
    first = analyze(*data, random_state=None)
    assert analyze(*data, random_state=first.options["random_state"]).splits == first.splits


@pytest.mark.filterwarnings("error")
def test_a_column_that_is_almost_constant_in_one_fold(data):
    X, y = data
    spike = np.where(np.arange(60) == 3, 1.0, 1e-60 * X.b)
    assert set(analyze(X.assign(b=spike), y).detections().variables) == {("a",), ("f",)}
