"""The command line."""

import subprocess
import sys

import pandas as pd
import pytest

import seqrej
from seqrej.cli import main


@pytest.fixture(autouse=True)
def files(data, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    X, y = data
    table = X.rename(columns={"a": "=SUM(A1)"}).assign(site=["north", "south"] * 30, outcome=y)
    table.to_csv("rows.csv")
    table.T.to_csv("columns.csv")
    table.assign(b=table.b.where(table.b > -1)).to_csv("gaps.csv")
    return table


@pytest.mark.parametrize("source", [["rows.csv"], ["columns.csv", "--samples-in-columns"]])
def test_outputs_match_the_library(files, source, tmp_path, capsys):
    outputs = ["--output", "found.csv", "--plot", "tree.png", "--save", "result.seqrej"]
    assert (
        main(
            [
                "analyze",
                *source,
                "--response",
                "outcome",
                "--covariates",
                "site,l",
                "--splits",
                "8",
                "--seed",
                "3",
                *outputs,
            ]
        )
        == 0
    )
    expected = seqrej.analyze(
        files.iloc[:, :11], files.outcome, covariates=files[["site", "l"]], splits=8, random_state=3
    )
    assert capsys.readouterr().out == f"{expected}\n"
    found = pd.read_csv("found.csv")
    assert set(found.variables) == {"'=SUM(A1)", "f"}
    assert found.pvalue.tolist() == pytest.approx(expected.detections().pvalue.tolist(), rel=1e-9, abs=0)
    assert (tmp_path / "tree.png").read_bytes().startswith(b"\x89PNG")
    assert repr(seqrej.load("result.seqrej")) == repr(expected)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("rows.csv --response outcom", "Did you mean 'outcome'"),
        ("rows.csv --response outcome --covariates sight", "Did you mean 'site'"),
        ("rows.csv --response outcome --family survival", "--event"),
        ("columns.csv --response outcome", "--samples-in-columns"),
        ("gaps.csv --response outcome --drop site", "--missing drop"),
        ("rows.csv", "--response"),
        ("absent.csv --response y", "absent.csv"),
        ("rows.csv --response outcome --alpha much", "--alpha"),
        ("rows.csv --response outcome --output rows.csv", "overwrite"),
        ("rows.csv --response outcome --save nowhere/result", "folder"),
        ("rows.csv --response outcome --plot tree.doc", ".png"),
    ],
)
def test_errors_are_one_message(arguments, message, capsys):
    assert main(["analyze", *arguments.split()]) == 2
    out, error = capsys.readouterr()
    assert out == "" and error.count("\n") == 1 and message in error


def test_the_status_reaches_the_shell():
    done = subprocess.run(
        [sys.executable, "-m", "seqrej", "analyze", "rows.csv", "--response", "x"], capture_output=True, text=True
    )
    assert done.returncode == 2 and done.stderr.startswith("error: ") and "Traceback" not in done.stderr
