"""Start the command line, which `nbs/09_cli.ipynb` defines."""

import io
import sys

from .cli import _main

if __name__ == "__main__":
    if isinstance(sys.stdout, io.TextIOWrapper):  # a console that lacks a label's letters must not cost the result
        sys.stdout.reconfigure(errors="backslashreplace")
    sys.exit(_main(sys.argv[1:]))
