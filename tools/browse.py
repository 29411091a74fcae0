"""Open every page of the rendered site on a phone's screen, with no network, and say what is wrong with it."""

import shutil
import sys
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import unquote, urlsplit

from playwright.sync_api import Browser, Page, Route, sync_playwright

WIDTH = 390
HOME = "http://127.0.0.1/"  # nothing listens there: each request is answered from the folder, or refused
CHECKS = {
    "is wider than the screen": f"document.documentElement.scrollWidth > {WIDTH}",
    "has a formula that was left as text": "document.querySelector('main .math') !== null",
    "has a picture that did not load": "[...document.images].some(image => image.naturalWidth == 0)",
    "has a font that did not load": "[...document.fonts].some(font => font.status == 'error')",
}
WAY_IN = ("index.html", "explanations/modes.html")
CUT_TABLE = (
    "[...document.querySelectorAll('main table')].some(t => !t.closest('.cell') && t.scrollWidth > t.clientWidth + 1)"
)
GAP_BELOW_THE_BAR = """id => document.getElementById(id).getBoundingClientRect().top
    - Math.max(0, document.querySelector("#quarto-header").getBoundingClientRect().bottom)"""
LINKED_FROM = "blocks/overview.html"
SEARCHES = ("credible set", "PIP", "localize")


def offline_page(browser: Browser, site: Path, asked: set[str], width: int = WIDTH) -> Page:
    """`asked` gathers the requests for anything outside the site."""

    def answer(route: Route) -> None:
        file = site / unquote(urlsplit(route.request.url).path).lstrip("/")
        if route.request.url.startswith(HOME) and file.is_file():
            route.fulfill(path=file)
        else:
            asked.add(route.request.url)
            route.abort()

    page = browser.new_page(viewport={"width": width, "height": 800})
    page.route(lambda url: True, answer)
    return page


def page_faults(browser: Browser, site: Path) -> Iterator[str]:
    page = offline_page(browser, site, asked := set[str]())
    for path in sorted(path.relative_to(site).as_posix() for path in site.rglob("*.html")):
        page.goto(HOME + path)
        yield from (f"{path} {fault}." for fault, test in CHECKS.items() if page.evaluate(test))
        if path in WAY_IN and page.evaluate(CUT_TABLE):
            yield f"{path} has a table that does not fit."
        yield from (f"{path} asks for {url}." for url in sorted(asked))
        asked.clear()


def link_faults(browser: Browser, site: Path) -> Iterator[str]:
    """A link to a section must show its heading."""
    for width in (WIDTH, 1280):
        page = offline_page(browser, site, set(), width)
        page.goto(HOME + LINKED_FROM)
        for link in page.eval_on_selector_all("main a[href*='.html#']", "links => links.map(link => link.href)"):
            page.goto("about:blank")
            page.goto(link)
            page.wait_for_timeout(500)
            if not -1 <= (gap := page.evaluate(GAP_BELOW_THE_BAR, urlsplit(link).fragment)) < 500:
                yield f"At {width} px, {link} has its heading {gap:.0f} px below the top bar."


def search_faults(browser: Browser, site: Path) -> Iterator[str]:
    page = offline_page(browser, site, set(), 1280)
    for words in SEARCHES:
        page.goto(HOME + "index.html")
        page.locator(".aa-DetachedSearchButton").click()
        page.locator(".aa-Input").fill(words)
        first = page.locator(".search-result-link").first.get_attribute("href") or ""
        if "glossary" not in first and "reference" not in first:
            yield f"A search for {words!r} leads first to {first}."


def faults(site: Path) -> Iterator[str]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for check in (page_faults, link_faults, search_faults):
            yield from check(browser, site)
        browser.close()


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path("_docs"))) or None)
