"""Faults that only show at run time: processes, threads, processors, caches, files and limits."""

import os
import subprocess
import sys
import termios
import threading
import tracemalloc
import warnings
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import joblib
import numpy as np
import pytest
from scipy import sparse
from sklearn.linear_model import Lasso
from threadpoolctl import threadpool_info, threadpool_limits

import seqrej
from seqrej import analyze


def python(code, **environment):
    done = subprocess.run([sys.executable, "-c", code], env=os.environ | environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_a_mapped_matrix_on_processes(tmp_path):
    rng = np.random.default_rng(0)
    A = rng.integers(0, 3, (200, 6000), np.int8)
    y = A[:, 10] - 1.0 * A[:, 4000] + rng.standard_normal(200) / 2
    np.save(tmp_path / "A.npy", A)
    mapped, options = np.load(tmp_path / "A.npy", mmap_mode="r"), {"splits": 4, "method": "holm", "random_state": 0}
    (tmp_path / "A.npy").unlink()  # a worker cannot open it again
    with joblib.parallel_config("loky"):
        result = analyze(mapped, y, n_jobs=2, **options)
    assert result.splits == analyze(A, y, **options).splits and set(result.detections().variables) == {(10,), (4000,)}


def test_analyses_in_threads_leave_the_warnings_alone(data):
    with warnings.catch_warnings(record=True, action="always") as caught:
        before = list(warnings.filters), warnings.showwarning
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(lambda count: analyze(*data, screen=Lasso(0.1), splits=count), [20, 100]))
        assert (warnings.filters, warnings.showwarning) == before
        warnings.warn("later", stacklevel=1)
    assert str(caught[-1].message) == "later"


def test_the_hold_on_blas_is_released():
    code = """
import seqrej; from concurrent.futures import ThreadPoolExecutor
from threadpoolctl import threadpool_info, threadpool_limits
def count(): return {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}
def own():
    with threadpool_limits(1): return count()
before, (X, y, _) = count(), seqrej.datasets.make_blocks()
seqrej.analyze(X, y, splits=2)
assert ThreadPoolExecutor().submit(own).result() == {1}
list(ThreadPoolExecutor(2).map(lambda b: seqrej.analyze(X, y, splits=b), [3, 30]))
assert count() == before and own() == {1}
"""
    python(code, OPENBLAS_NUM_THREADS="2")


def test_an_outer_limit_is_kept(data):
    with threadpool_limits(1):
        analyze(*data, splits=2, n_jobs=2)
        assert {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"} == {1}


def test_ties_fall_alike_on_other_processors():
    code = """
import numpy as np, seqrej
for seed, p in [(0, 600), (1, 600), (2, 1500)]:
    rng = np.random.default_rng(seed)
    A = 1.0 * (rng.random((60, p)) < 0.3); t = 2 * A[:, 10] - 2 * A[:, 200] + rng.standard_normal(60) / 2
    for y, options in [(t, {}), (t, {"guarded": True}), (t > 0.3, {"family": "binomial"})]:
        result = seqrej.analyze(A, y, splits=20, random_state=0, **options)
        print(result, [split.selected for split in result.splits], hash(tuple(result.clusters)))
    print(seqrej.localize(A, t, random_state=0))
"""
    assert python(code, OPENBLAS_CORETYPE="Nehalem") == python(code)


@pytest.mark.parametrize("pattern", ["*.nbi", "*.nbc"])
def test_a_damaged_compiler_cache(tmp_path, pattern):
    code = "import numpy, seqrej.clusters.linkage as m; m._store_settled(x := numpy.full(1, 0.5), x); print(*x)"
    python(code, NUMBA_CACHE_DIR=str(tmp_path))
    (path,) = tmp_path.rglob(pattern)
    path.write_bytes(path.read_bytes()[:5])
    assert python(code, NUMBA_CACHE_DIR=str(tmp_path)) == "0.5\n"
    assert sum(file.stat().st_size > 5 for file in tmp_path.rglob("*.nb?")) == 2


def test_saving_spares_read_only_files_and_pipes(data, tmp_path):
    (tmp_path / "kept").touch(0o444)
    os.mkfifo(tmp_path / "pipe")
    for result in (analyze(*data, splits=2), seqrej.localize(*data)):
        for name, cause in {"kept": "read-only", "pipe": "pipe"}.items():
            with pytest.raises(OSError, match=cause):
                result.save(tmp_path / name)
    assert (tmp_path / "kept").read_bytes() == b"" and (tmp_path / "pipe").is_fifo()


def test_limits_come_before_the_memory():
    rng = np.random.default_rng(0)
    calls = {
        "2,000,001 rows": lambda: analyze(sparse.eye(2_000_001, 400, format="csr"), rng.random(2_000_001)),
        "'pair' has 20,000 groups": lambda: analyze(
            rng.random((40_000, 5)), rng.random(40_000), covariates={"pair": [f"p{k // 2}" for k in range(40_000)]}
        ),
        "rows with a kinship": lambda: analyze(rng.random((20_000, 5)), rng.random(20_000), kinship="estimate"),
    }
    tracemalloc.start()
    for message, call in calls.items():
        with pytest.raises(ValueError, match=message):
            call()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1e8


def test_a_deep_guard_is_saved_without_intervals(tmp_path):
    rng = np.random.default_rng(0)
    A = rng.standard_normal((100, 60)) + 2 * rng.standard_normal((100, 1))
    result = analyze(A, 2 * A[:, 3] + rng.standard_normal(100), test=seqrej.GuardedTest(8), splits=10, random_state=0)
    result.save(tmp_path / "deep")
    assert repr(loaded := seqrej.load(tmp_path / "deep")) == repr(result)
    for each in (result, loaded):
        with pytest.raises(ValueError, match="depth"):
            each.coefficients()


def test_joblib_sets_the_number_of_workers(data):
    threads = set()

    class Witness:
        def select(self, sample, max_size, rng):
            threads.add(threading.get_ident())
            return [0]

    with joblib.parallel_config(n_jobs=2):
        analyze(*data, screen=Witness())
    assert threads and threading.get_ident() not in threads


def test_first_use_says_that_it_compiles_and_gives_the_later_answer(tmp_path):
    code = (
        "import seqrej; print(seqrej.localize(*seqrej.datasets.make_blocks()[:2], random_state=0).inclusion.tolist())"
    )
    screen, terminal = os.openpty()
    termios.tcsetwinsize(terminal, (24, 100))
    options = {"env": os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", code], stderr=terminal, **options) as child:
        os.close(terminal)
        shown = b""
        with suppress(OSError):  # which is how a terminal ends
            while piece := os.read(screen, 4096):
                shown += piece
        first = child.communicate()[0]
    os.close(screen)
    assert b"compiling, on first use only" in shown and first == python(code, NUMBA_CACHE_DIR=str(tmp_path))
