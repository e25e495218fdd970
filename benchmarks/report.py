"""The full report of the constructed example, with its savings, from the stored campaign to the file's bytes."""

import json
import subprocess
import sys
import time
from pathlib import Path

from boilerweb.commands.report import example


def _timed() -> dict[str, float]:
    with example("constructed", "ru") as campaign:
        from commissioning.documents import files
        from commissioning.models import User
        from commissioning.services import savings

        savings.create(campaign, User(), gas_price_per_m3=8, capital_cost=300_000)
        figures = {}
        # The first is what a worker takes once, with fonts still to load.
        for name, form in (("first", "pdf"), ("pdf", "pdf"), ("docx", "docx"), ("xlsx", "xlsx")):
            start, processor = time.perf_counter(), time.process_time()
            files.make(campaign, files.Order("report", form))
            figures[f"report_{name}_s"] = time.perf_counter() - start
            figures[f"report_{name}_processor_s"] = time.process_time() - processor
    return figures


def measure() -> dict[str, float]:
    """In a process of its own, which has a database in memory."""
    root = Path(__file__).resolve().parent.parent
    figures: dict[str, float] = json.loads(
        subprocess.check_output([sys.executable, "-m", "benchmarks.report"], cwd=root)
    )
    return figures


if __name__ == "__main__":
    print(json.dumps(_timed()))
