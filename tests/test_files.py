"""Tables as people save them."""

import csv
import gzip
import zipfile

import numpy as np
import pandas as pd
import pytest

from seqrej import read_table
from seqrej.runtime import limits


@pytest.fixture
def table(data):
    X, y = data
    frame = X.iloc[:8, :3].rename(columns={"b": "größe"}).assign(count=np.arange(8.0) * 700, y=y)
    frame.iloc[0, 2] = frame.iloc[5, 0] = np.nan
    return frame


def assert_reads(path, expected, **options):
    pd.testing.assert_frame_equal(
        read_table(path, **options),
        expected,
        check_dtype=False,
        check_names=False,
        check_index_type=False,
        check_exact=True,
    )


def write(tmp_path, content):
    (tmp_path / "table").write_bytes(content.encode() if isinstance(content, str) else content)
    return tmp_path / "table"


def lines(text, change):
    return "".join(change(line) + "\n" for line in text.splitlines())


FORMS = {
    "plain": lambda t: t.to_csv(),
    "named index": lambda t: t.to_csv(index_label="mouse"),
    "tabs": lambda t: t.to_csv(sep="\t"),
    "bars": lambda t: t.to_csv(sep="|"),
    "semicolons": lambda t: t.to_csv(sep=";"),
    "decimal commas": lambda t: t.to_csv(sep=";", decimal=","),
    "decimal commas and dashes": lambda t: t.to_csv(sep="\t", decimal=",", na_rep="-"),
    "quoted decimal commas": lambda t: t.to_csv(decimal=","),
    "thousands": lambda t: t.to_csv(float_format="{:,.4f}".format),
    "German thousands": lambda t: t.to_csv(sep=";", float_format="{:,.4f}".format).translate({44: 46, 46: 44}),
    "write.table": lambda t: t.to_csv(sep=" ", index_label=False, na_rep="NA", quoting=csv.QUOTE_NONNUMERIC),
    "R with tabs": lambda t: t.to_csv(sep="\t", index_label=False),
    "aligned columns": lambda t: t.to_string(),
    "blanks after commas": lambda t: t.to_csv().replace(",", " , "),
    "all quoted": lambda t: t.to_csv(quoting=csv.QUOTE_ALL),
    "Windows line ends": lambda t: t.to_csv(lineterminator="\r\n"),
    "doubled line ends": lambda t: t.to_csv(lineterminator="\r\r\n"),
    "old Mac line ends": lambda t: t.to_csv(lineterminator="\r"),
    "title": lambda t: "Trial 7, second run\n\n" + t.to_csv(),
    "padded title": lambda t: "Trial 7,,,,,\nDate,2024,,,,\n,,,,,\n" + t.to_csv(),
    "comments": lambda t: "# a, b, c, d, e, f\n" + t.to_csv() + "# end\n",
    "declared separator": lambda t: "sep=;\n" + t.to_csv(sep=";"),
    "empty rows": lambda t: lines(t.to_csv(), lambda line: line + "\n,,,,,\n  "),
    "trailing separators": lambda t: lines(t.to_csv(), lambda line: line + ",,"),
    "trailing separators below the header": lambda t: lines(t.to_csv(), lambda line: line + "," * line.startswith("s")),
    "empty first column": lambda t: lines(t.to_csv(), lambda line: "," + line),
    "true minus": lambda t: t.to_csv().replace("-", "\N{MINUS SIGN}"),
    "gzip": lambda t: gzip.compress(t.to_csv(sep="\t").encode()),
    **{code: lambda t, code=code: t.to_csv().encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")},
    **{
        f"missing as {word}": lambda t, word=word: t.to_csv(na_rep=word)
        for word in ("NA", "n/a", "#N/A", "NaN", "null", "None", ".", "?")
    },
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("form", FORMS)
def test_text_forms(tmp_path, table, form):
    assert_reads(write(tmp_path, FORMS[form](table)), table)


def test_code_pages(tmp_path, table):
    with pytest.warns(UserWarning, match="Windows-1252"):
        assert_reads(write(tmp_path, table.to_csv().encode("cp1252")), table)
    russian = table.rename(columns={"größe": "рост"})
    assert_reads(write(tmp_path, russian.to_csv().encode("cp1251")), russian, encoding="cp1251")


def test_excel(tmp_path, table):
    path = tmp_path / "book.xlsx"
    with pd.ExcelWriter(path) as book:
        pd.DataFrame().to_excel(book, sheet_name="empty")
        table.to_excel(book, sheet_name="data", startrow=2, startcol=1)
        book.sheets["data"]["A1"] = "Trial 7"
        table.map("{:.4f}".format).replace(r"\.", ",", regex=True).assign(y=table.y).to_excel(
            book, sheet_name="as text"
        )
    with pytest.warns(UserWarning, match="'data'.*also has 'as text'"):
        assert_reads(path, table)
    assert_reads(path, table, sheet="as text")


def test_parquet(tmp_path, table):
    for frame in (table, table.reset_index(names="sample")):
        frame.to_parquet(tmp_path / "table.parquet")
        assert_reads(tmp_path / "table.parquet", table)


@pytest.mark.parametrize(
    ("text", "index", "columns"),
    [
        (",a,y\n1,5,6\n2,7,8\n", [1, 2], ["a", "y"]),
        ("a y\n1 5 6\n2 7 8\n", [1, 2], ["a", "y"]),
        ("id,a,y\n007,5,6\n008,7,8\n", ["007", "008"], ["a", "y"]),
        ("dose,a,y\n1,5,6\n2,7,8\n", [0, 1], ["dose", "a", "y"]),
        ("group,a\ncase,5\ncontrol,7\ncase,1\n", [0, 1, 2], ["group", "a"]),
        ("y,900,902\n1.5,0.1,0.2\n2.5,0.3,0.4\n", [0, 1], ["y", "900", "902"]),
        ("0,1,2\n1.5,0.1,0.2\n2.5,0.3,0.4\n", [0, 1], ["0", "1", "2"]),
        ("a,a,y\n1,5,6\n2,7,8\n", [0, 1], ["a", "a", "y"]),
        ("y\n1.5\n2.5\n", [0, 1], ["y"]),
        ("a,b,c,y\n1,,,\n2,3,4,5\n3,4,5,6\n", [0, 1, 2], ["a", "b", "c", "y"]),
    ],
)
def test_index_and_columns(tmp_path, text, index, columns):
    frame = read_table(write(tmp_path, text))
    assert (list(frame.index), list(frame.columns)) == (index, columns)


def test_groups_keep_their_names(tmp_path):
    assert read_table(write(tmp_path, "y,drug\n1,None\n2,A\n3,None\n")).drug.tolist() == ["None", "A", "None"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        ("a,b,y\n", "no rows"),
        ("a,b,y\n1,2,3\n4,5,6\n1,1,1\n2,2,2\n7,8", "Line 6 has 2 cells"),
        ("a,b,y\n1,2,3\n4,5,6,7\n1,1,1\n2,2,2\n", "Line 3 has 4 cells"),
        ("1.5,2.5,0.3\n4.1,5.2,6.3\n", "header=False"),
        ("a,b,y\nmg,kg,cm\n1,2,3\n4,5,6\n", "Lines 1 to 2"),
        ("a;y\n1,234;5\n2,500;7\n", "thousands"),
        ("a;y\n1.234;5\n987;7\n", "thousands"),
        ("a;y\n1,5;2.5\n2,5;3.5\n", "both decimal"),
        (gzip.compress(b"a,y\n" + b"1,2\n" * 1000, mtime=0)[:-12], "damaged"),
        (b"PK\x03\x04 cut", "damaged"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not a text"),
    ],
)
def test_ambiguous_and_damaged_files_are_refused(tmp_path, content, message):
    with pytest.raises(ValueError, match=f"Cannot read .*table.*({message})"):
        read_table(write(tmp_path, content))


def test_options_settle_the_doubt(tmp_path):
    path = write(tmp_path, "a;y\n1,234;5\n")
    assert (read_table(path, decimal=",").a[0], read_table(path, decimal=".").a[0]) == (1.234, 1234)
    assert read_table(write(tmp_path, "1.5,2\n3,4\n"), header=False).to_numpy().tolist() == [[1.5, 2], [3, 4]]
    assert list(read_table(write(tmp_path, "mg,kg\na,y\n1,2\n"), skip=1).columns) == ["a", "y"]
    assert read_table(write(tmp_path, "y\n1,5\n2,5\n")).y.tolist() == [1.5, 2.5]


def test_a_row_of_totals_is_left_out_if_it_adds_up(tmp_path):
    with pytest.warns(UserWarning, match="Left out .*'Total'"):
        assert list(read_table(write(tmp_path, ",a,y\ns1,1,2\ns2,3,4\nTotal,4,6\n")).index) == ["s1", "s2"]
    with pytest.warns(UserWarning, match="'SUM' .* may be"):
        assert len(read_table(write(tmp_path, ",a,y\ns1,1,2\ns2,3,4\nSUM,9,0\n"))) == 3


def test_a_wide_table(tmp_path):
    values = np.random.default_rng(0).normal(size=(5, 25_000))
    text = "\n".join([",".join(f"g{j}" for j in range(25_000)), *(",".join(map(repr, row)) for row in values.tolist())])
    assert np.array_equal(read_table(write(tmp_path, text)), values)


def test_compressed_files_are_measured_unpacked(tmp_path, monkeypatch):
    monkeypatch.setitem(limits.LIMITS, "bytes of an unpacked file", (100_000, ""))
    content = b"a,y\n" + b"1,2\n" * 100_000
    (tmp_path / "big.gz").write_bytes(gzip.compress(content))
    with zipfile.ZipFile(tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", content)
    for name in ("big.gz", "big.xlsx"):
        with pytest.raises(ValueError, match="too large"):
            read_table(tmp_path / name)
