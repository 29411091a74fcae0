"""Open every page of the rendered site on a phone's screen, with no network, and say what is wrong with it."""

import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Route, sync_playwright

WIDTH = 390
CHECKS = {
    "is wider than the screen": f"document.documentElement.scrollWidth > {WIDTH}",
    "has a formula that was left as text": "document.querySelector('main .math') !== null",
    "has a picture that did not load": "[...document.images].some(image => image.naturalWidth == 0)",
}


def faults(site: Path) -> Iterator[str]:
    asked = set[str]()

    def refuse(route: Route) -> None:
        asked.add(route.request.url)
        route.abort()

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": WIDTH, "height": 800})
        page.route("http*://**", refuse)
        for path in sorted(site.rglob("*.html")):
            page.goto(path.resolve().as_uri())
            yield from (f"{path} {fault}." for fault, test in CHECKS.items() if page.evaluate(test))
            yield from (f"{path} asks for {url}." for url in sorted(asked))
            asked.clear()
        browser.close()


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path("_docs"))) or None)
