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

INTERNALS = "Internals (source code)"


def expanded(contents: list[Any], site: Path) -> list[Any]:
    """The sidebar, with each pattern replaced by its pages."""
    found: list[Any] = []
    for entry in contents:
        if isinstance(entry, dict):
            found.append(entry | {"contents": expanded(entry["contents"], site)})
        else:
            found += sorted(str(page.relative_to(site)) for page in site.glob(entry)) or [entry]
    return found


def entries(contents: list[Any]) -> Iterator[str]:
    for entry in contents:
        yield from [entry] if isinstance(entry, str) else entries(entry["contents"])


def prepare(page: Path, searched: bool) -> None:
    """Quarto adds scripts from other hosts to a page with any HTML output, so such outputs become raw Markdown."""
    notebook = nbformat.read(page, as_version=4)
    for output in (output for cell in notebook.cells for output in cell.get("outputs", [])):
        if html := output.get("data", {}).pop("text/html", None):
            output.data["text/markdown"] = f"```{{=html}}\n{html}\n```"
    for cell in notebook.cells:
        if "#| code-fold: true" in cell.source:  # nbdev unfolds every public cell, and Quarto refuses the two together
            cell.source = cell.source.replace("#| code-fold: show\n", "")
    if not searched:  # or its code would crowd out the pages for users
        notebook.cells[0].source = notebook.cells[0].source.replace("---\n", "---\nsearch: false\n", 1)
    nbformat.write(notebook, page)


def prose(page: Path) -> str:
    cells = nbformat.read(page, as_version=4).cells
    shown = [output.get("data", {}).get("text/markdown", "") for cell in cells for output in cell.get("outputs", [])]
    headings = [line for text in shown for line in text.splitlines() if line.startswith("#")]
    return "\n".join([*(cell.source for cell in cells if cell.cell_type == "markdown"), *headings])


def anchors(page: Path) -> set[str]:
    titles = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w .-]", "", title).strip().lower().replace(" ", "-") for title in titles}


def faults(site: Path, listed: set[str]) -> Iterator[str]:
    pages = {str(page.relative_to(site)) for page in site.rglob("*.ipynb")}
    yield from (f"The sidebar lists {page}, which does not exist." for page in listed - pages)
    yield from (f"The sidebar lacks {page}." for page in pages - listed)
    for page in pages:
        for target, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", prose(site / page)):
            path = (site / page).parent / target if target else site / page
            if not path.is_file() or (anchor and anchor not in anchors(path)):
                yield f"{page} links to {target}#{anchor}, which does not exist."


def main() -> None:
    shutil.rmtree("_proc", ignore_errors=True)
    processors._hide_dirs.discard("exporti")  # helpers are no public names, but their code is part of the book
    site = Path(proc_nbs(n_workers=0))
    settings = yaml.safe_load((site / "_quarto.yml").read_text())
    sidebar = settings["website"]["sidebar"]["contents"] = expanded(settings["website"]["sidebar"]["contents"], site)
    (site / "_quarto.yml").unlink()
    (site / "_quarto.yml").write_text(yaml.safe_dump(settings))
    internals = set(entries([entry for entry in sidebar if isinstance(entry, dict) and entry["section"] == INTERNALS]))
    pages = list(site.rglob("*.ipynb"))
    for page in pages:
        prepare(page, str(page.relative_to(site)) not in internals)
    if found := sorted(faults(site, set(entries(sidebar)))):
        sys.exit("\n".join(found))
    print(f"{len(pages)} pages are ready in _proc/, and their links resolve.")


if __name__ == "__main__":
    main()
