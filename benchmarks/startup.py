"""From `boilerweb serve` to the first page: on a new data folder, and on one that exists."""

import tempfile
import time
from urllib.request import ProxyHandler, build_opener

from benchmarks.server import serving


def _until_first_page(folder: str) -> float:
    started = time.perf_counter()
    with serving(folder) as server, build_opener(ProxyHandler({})).open(server.url) as page:
        page.read()
        return time.perf_counter() - started


def measure() -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        first = _until_first_page(folder)
        return {"first_page_new_s": first, "first_page_s": min(_until_first_page(folder) for _ in range(2))}
