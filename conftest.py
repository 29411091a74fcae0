"""Collect each notebook as one test, and keep the tests apart from the user's screen and caches."""

import os
import subprocess
import sys

import pytest

os.environ["MPLBACKEND"] = "Agg"

# Each notebook gets a process of its own, as it does in Jupyter. test_nb prints the failing cell.
RUN = "import sys, pathlib, nbdev.test as t; sys.exit(not t.test_nb(pathlib.Path(sys.argv[1]), do_print=True)[0])"


class Notebook(pytest.Item):
    def runtest(self):
        from tests.real_data import needed_by

        needed_by(self.path)
        done = subprocess.run(
            [sys.executable, "-c", RUN, self.path], cwd=self.path.parent, capture_output=True, text=True
        )
        if done.returncode:
            pytest.fail(done.stdout[-3000:] + done.stderr[-6000:], pytrace=False)

    def reportinfo(self):
        return self.path, 0, self.name


class NotebookFile(pytest.File):
    def collect(self):
        yield Notebook.from_parent(self, name="cells")


def pytest_collect_file(parent, file_path):
    if file_path.suffix == ".ipynb":
        return NotebookFile.from_parent(parent, path=file_path)


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail where a test would be skipped")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--no-skips"):
        report.outcome, report.longrepr = "failed", f"would be skipped: {report.longrepr[2]}"
    return report
