"""Prepare the site's pages in _proc/, and check that every link and sidebar entry leads somewhere."""

import re
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import nbformat
import yaml
from nbdev import processors
from nbdev.serve import proc_nbs


def entries(contents: list[Any]) -> Iterator[str]:
    for entry in contents:
        yield from [entry] if isinstance(entry, str) else entries(entry["contents"])


def prose(page: Path) -> str:
    return "\n".join(cell.source for cell in nbformat.read(page, as_version=4).cells if cell.cell_type == "markdown")


def anchors(page: Path) -> set[str]:
    return {
        re.sub(r"[^\w -]", "", title).strip().lower().replace(" ", "-")
        for title in re.findall(r"^#+ (.*)", prose(page), re.M)
    }


def faults(site: Path) -> Iterator[str]:
    pages = {str(page.relative_to(site)) for page in site.rglob("*.ipynb")}
    listed = set(entries(yaml.safe_load((site / "_quarto.yml").read_text())["website"]["sidebar"]["contents"]))
    yield from (f"The sidebar lists {page}, which does not exist." for page in listed - pages)
    yield from (f"The sidebar lacks {page}." for page in pages - listed)
    for page in pages:
        for target, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", prose(site / page)):
            path = (site / page).parent / target if target else site / page
            if not path.is_file() or (anchor and anchor not in anchors(path)):
                yield f"{page} links to {target}#{anchor}, which does not exist."


if __name__ == "__main__":
    shutil.rmtree("_proc", ignore_errors=True)
    processors._hide_dirs.discard("exporti")  # helpers are no public names, but their code is part of the book
    site = Path(proc_nbs(n_workers=0))
    if found := sorted(faults(site)):
        sys.exit("\n".join(found))
    print(f"{len(list(site.rglob('*.ipynb')))} pages are ready in _proc/, and their links resolve.")
