"""The explorer in real JupyterLab, and the reports of a scan and of many traits in a real browser."""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from dataclasses import replace

import nbformat
import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect, sync_playwright

import seqrej
from seqrej.batches import report
from seqrej.study import simulated_genome
from tools.browse import page_faults

pytestmark = pytest.mark.skipif(not shutil.which("chromium"), reason="needs chromium on the PATH")

CELL = """
import seqrej
X, y, _ = seqrej.datasets.make_blocks()
seqrej.analyze(X.rename(columns={"g17b": "<b>x</b>", "g3a": "$a_{ $"}), y, random_state=0).explore()
"""


@pytest.fixture
def lab(tmp_path):
    """The address of a notebook in a JupyterLab of our own."""
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(
        nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(CELL.strip())], metadata=kernel),
        tmp_path / "explore.ipynb",
    )
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port, token = probe.getsockname()[1], secrets.token_hex()
    folders = {f"JUPYTER{name}_DIR": str(tmp_path / name) for name in ("_CONFIG", "_DATA", "_RUNTIME")}
    options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", f"--port={port}", f"--IdentityProvider.token={token}"]
    offline = [
        "--LabApp.news_url=",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    environment = {name: value for name, value in os.environ.items() if name != "MPLBACKEND"} | folders
    with subprocess.Popen(
        [sys.executable, "-m", "jupyterlab", *options, *offline], cwd=tmp_path, env=environment
    ) as server:
        try:
            for _ in range(600):
                with socket.socket() as client:
                    if client.connect_ex(("127.0.0.1", port)) == 0 or server.poll() is not None:
                        break
                time.sleep(0.2)
            yield f"http://127.0.0.1:{port}/lab/tree/explore.ipynb?token={token}"
        finally:
            server.terminate()


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield (browser := playwright.chromium.launch(executable_path=shutil.which("chromium")))
        browser.close()


def test_moving_the_slider_changes_the_table(lab, browser):
    expect.set_options(timeout=180_000)
    page = browser.new_page(viewport={"width": 1250, "height": 1000})
    page.set_default_timeout(180_000)
    page.goto(lab)
    expect(page.locator("#jp-main-statusbar")).to_contain_text("Idle")
    page.locator(".jp-Notebook .cm-content").first.click()
    page.keyboard.press("Control+Enter")

    table = page.locator(".seqrej-summary")
    expect(table).to_contain_text("5 detections")
    expect(table).to_contain_text("<b>x</b>")
    expect(table).to_contain_text("$a_{ $")
    page.locator(".widget-dropdown select").select_option(label="<b>x</b>")
    expect(page.get_by_text("Members (1)")).to_be_visible()

    page.get_by_role("button", name="holm").click()
    expect(table).to_contain_text("Method holm; level 0.05;")
    handle, track = page.locator(".noUi-handle"), page.locator(".noUi-base").bounding_box()
    handle.hover()
    page.mouse.down()
    page.mouse.move(track["x"] - 20, track["y"], steps=5)
    page.mouse.up()
    expect(table).to_contain_text("Method holm; level 1e-06;")
    expect(table).not_to_contain_text("5 detections")


def test_the_check_of_the_site_sees_a_script_from_elsewhere(browser, tmp_path):
    (tmp_path / "own.js").write_text("")
    (tmp_path / "good.html").write_text('<script src="own.js"></script>')
    (tmp_path / "bad.html").write_text('<script src="https://127.0.0.1:9/other.js"></script>')
    assert list(page_faults(browser, tmp_path)) == ["bad.html asks for https://127.0.0.1:9/other.js."]


# Everything that sticks out of the page or of its own box, and each pair of a plot's labels that touch.
FLAWS = """() => {
    const all = selector => [...document.querySelectorAll(selector)].filter(each => each.checkVisibility());
    const box = each => each.getBoundingClientRect();
    const touch = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    const texts = all("figure svg text");
    return [
        ...all("td, th, p, dd, figure *").filter(each => box(each).right > innerWidth),
        ...all("html, .frame, td").filter(each => each.scrollWidth > each.clientWidth + 1),
        ...texts.filter(a => texts.some(b => a != b && touch(box(a), box(b)))),
    ].map(each => each.outerHTML.slice(0, 200));
}"""


def opened(browser, path, width):
    """The page, and a list that gathers its errors and its requests for anything else."""
    page, trouble = browser.new_page(viewport={"width": width, "height": 800}), []
    page.on("request", lambda sent: sent.url.startswith(("data:", path.as_uri())) or trouble.append(sent.url))
    page.on("pageerror", trouble.append)
    page.on("console", lambda message: trouble.append(message.text))
    page.goto(path.as_uri())
    return page, trouble


def test_a_scans_report_explains_itself_on_a_phone_and_keeps_text_as_text(tmp_path, browser):
    stats, panel, causes = simulated_genome(1200, chromosomes=2, loci=2, random_state=1)
    names = {causes[0]: "</script><img src=x onerror=alert(1)>", causes[1]: "=$a_{ $'"}
    panel = replace(panel, variants=panel.variants.rename(index=names))
    stats.rename(index=names).rename_axis("rsid").to_csv(tmp_path / "gwas.tsv", sep="\t")
    out, regions = tmp_path / "out", ["1", "2", "3:1-9", "4:1-9"]
    with pytest.warns(seqrej.BatchWarning):
        found = seqrej.scan(tmp_path / "gwas.tsv", panel=panel, regions=regions, out=out, random_state=0)
    page, trouble = opened(browser, out / "report.html", 390)
    text = page.inner_text("body")
    for words in (*names.values(), "gwas.tsv", f"seqrej {seqrej.__version__}", "Purity", "PIP", "alpha = 0.05"):
        assert words in text
    sections = " ".join(page.locator("section").all_text_contents())
    assert all(name in sections for name in found.members().variable)
    assert page.locator("section", has_text="no variant in this region").count() == 2
    assert page.evaluate("[...document.images].map(image => image.naturalWidth > 0)") == [True]

    signals = page.locator(".long").first
    assert signals.locator("tbody tr").count() == len(found.signals())
    signals.get_by_role("button", name="p-value").click()
    first = signals.locator("tbody tr").first.get_attribute("id")
    signals.get_by_role("button", name="p-value").click()
    assert signals.locator("tbody tr").last.get_attribute("id") == first == f"signal-{found.signals().pvalue.argmin()}"
    signals.locator("#signal-0 a").first.click()
    expect(page.locator("section:target figure > svg")).to_be_visible()
    assert page.evaluate(FLAWS) == [] and trouble == []
    assert "\t=" not in (out / "variants.tsv").read_text() and "\n'=$a" in (out / "variants.tsv").read_text()


@pytest.fixture(scope="module")
def genes(tmp_path_factory):
    """60 genes with full-length ids, on variants in blocks of ten. Every third has a second cause."""
    rng, folder = np.random.default_rng(0), tmp_path_factory.mktemp("genes")
    positions = 44_900_000 + 700 * np.arange(200)
    X = (rng.normal(size=(200, 20, 1)) + 0.2 * rng.normal(size=(200, 20, 10))).reshape(200, 200)
    X = pd.DataFrame(X, columns=[f"chr19_{position}_CTTG_C_b38" for position in positions])
    Y = {
        f"ENSG{130_203 + 977 * k:011}.{k % 14 + 1}": X.iloc[:, 3 * k] + (k % 3 == 0) * X.iloc[:, 3 * k + 15]
        for k in range(60)
    }
    variants = pd.DataFrame({"chromosome": "19", "position": positions}, X.columns)
    Y = pd.DataFrame(Y) + rng.normal(size=(200, 60))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(report, "OPEN_SECTIONS", 10)  # as in a large batch, a section opens only on demand
        found = seqrej.localize_traits(X, Y, variants=variants, control="fdr", out=folder, random_state=0)
    return found, folder / "report.html"


@pytest.mark.parametrize("width", [390, 1280])
def test_every_gene_has_its_members_and_its_plot_and_nothing_overflows(genes, browser, width):
    found, path = genes
    page, trouble = opened(browser, path, width)
    assert page.locator("section").count() == 0 and "may well exceed 0.05" in page.inner_text("body")
    members = found.members().groupby("trait").variable
    assert len(members) > 50
    for trait, names in members:
        page.evaluate("id => reach(id)", f"trait-{found.traits.index.get_loc(trait)}")
        text, plots = page.evaluate("[all('section')[0].textContent, all('figure > svg').length]")
        assert trait in text and all(name in text for name in names) and plots == 1
        assert page.evaluate(FLAWS) == []
    assert trouble == []


def test_the_filter_trims_spaces_and_a_link_back_undoes_it(genes, browser):
    found, path = genes
    page, trouble = opened(browser, path, 1280)
    signals, last = page.locator(".long").first, len(found.signals()) - 1
    trait = found.signals().trait[last]
    assert last >= report.PAGE_ROWS and page.locator(f"#signal-{last}").count() == 0
    signals.get_by_role("searchbox").fill(f"  {trait.lower()} ")
    assert signals.locator("tbody tr").count() == (found.signals().trait == trait).sum()
    signals.get_by_role("link", name=trait).first.click()
    expect(page.locator("section h3")).to_be_in_viewport()

    whole = page.locator("figure > svg path").count()
    page.get_by_role("button", name="Everything").click()
    assert page.locator("figure > svg path").count() > whole

    signals.get_by_role("searchbox").fill("no such gene")
    expect(signals).to_contain_text("Nothing matches")
    page.get_by_role("link", name="Back to the signals").click()
    expect(signals.locator("tr.target")).to_be_in_viewport()
    expect(signals.locator("tr.target")).to_contain_text(trait)
    page.get_by_role("navigation").get_by_role("link", name="Cautions").click()
    expect(page.locator("#cautions")).to_be_in_viewport()
    assert trouble == []
