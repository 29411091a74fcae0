"""scikit-learn's own checks."""

import os
import subprocess
import sys

SCRIPT = """
from sklearn.utils.estimator_checks import check_estimator
from seqrej import SeqRejSelector
# One check inverts the selection, which scikit-learn cannot do with no column.
flat = SeqRejSelector(splits=3, method="holm", missing="mean", max_size=2, min_features=1)
for selector in SeqRejSelector(splits=3), flat:
    outcomes = check_estimator(selector)
    assert len(outcomes) > 30 and {outcome["status"] for outcome in outcomes} == {"passed"}
"""


def test_estimator_checks():
    # One check runs only if SciPy is imported with this variable set, so they get a process of their own.
    done = subprocess.run(
        [sys.executable, "-c", SCRIPT], env=os.environ | {"SCIPY_ARRAY_API": "1"}, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr[-3000:]
