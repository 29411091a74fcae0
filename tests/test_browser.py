"""The explorer in real JupyterLab, and a scan's report in a real browser."""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from dataclasses import replace

import nbformat
import pytest
from playwright.sync_api import expect, sync_playwright

import seqrej
from seqrej.study import simulated_genome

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


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs chromium on the PATH")
def test_moving_the_slider_changes_the_table(lab):
    expect.set_options(timeout=180_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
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
        expect(table).to_contain_text("No detections")
        browser.close()


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs chromium on the PATH")
def test_the_report_explains_itself_on_a_phone_and_keeps_text_as_text(tmp_path):
    stats, panel, causes = simulated_genome(1200, chromosomes=2, loci=2, random_state=1)
    names = {causes[0]: "<img src=x onerror=alert(1)>", causes[1]: "=$a_{ $"}
    panel = replace(panel, variants=panel.variants.rename(index=names))
    stats.rename(index=names).rename_axis("rsid").to_csv(tmp_path / "gwas.tsv", sep="\t")
    out, regions = tmp_path / "out", ["1", "2", "3:1-9", "4:1-9"]
    with pytest.warns(seqrej.BatchWarning):
        found = seqrej.scan(tmp_path / "gwas.tsv", panel=panel, regions=regions, out=out, random_state=0)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page, requests = browser.new_page(viewport={"width": 390, "height": 800}), []
        page.on("request", lambda request: requests.append(request.url))
        page.goto((out / "report.html").as_uri())
        text = page.inner_text("body")
        for words in (
            *names.values(),
            "gwas.tsv",
            f"seqrej {seqrej.__version__}",
            "purity",
            "inclusion",
            "alpha = 0.05",
        ):
            assert words.lower() in text.lower()
        assert all(name in text for name in found.members().variable)
        assert page.locator("section", has_text="no variant in this region").count() == 2
        assert page.evaluate("[...document.images].map(image => image.naturalWidth > 0)") == [True] * 3
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
        assert page.evaluate("[...document.querySelectorAll('td')].every(cell => cell.scrollWidth <= cell.clientWidth)")

        signals = page.locator("table.sortable").first
        assert signals.locator("tbody tr").count() == len(found.signals())
        signals.get_by_role("button", name="p-value").click()
        first = signals.locator("tbody tr").first.get_attribute("id")
        signals.get_by_role("button", name="p-value").click()
        assert signals.locator("tbody tr").last.get_attribute("id") == first == "signal-0"
        signals.locator("#signal-0 a").first.click()
        expect(page.locator("section:target h2, h2:target").first).to_be_in_viewport()
        page.locator('section a[href="#signal-0"]').first.click()
        expect(page.locator("#signal-0")).to_be_in_viewport()
        assert [url for url in requests if not url.startswith("data:")] == [(out / "report.html").as_uri()]
        browser.close()
    assert "\t=" not in (out / "variants.tsv").read_text() and "\n'=$a" in (out / "variants.tsv").read_text()
