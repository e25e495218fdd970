"""Run the benchmarks, all or the named ones. A ratio is above 1 when boilerweb is the faster."""

import argparse
import json
import sys
from importlib import import_module
from pathlib import Path

NAMES = ("balance", "thermal", "imports", "network", "reconciliation", "report", "startup", "load")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(NAMES))
    parser.add_argument("--json", action="store_true")
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(NAMES):
        parser.error(f"no such benchmark: {', '.join(sorted(unknown))}")

    sys.path[0] = str(Path(__file__).resolve().parent.parent)
    figures: dict[str, float] = {}
    for name in arguments.names or NAMES:
        figures |= import_module(f"benchmarks.{name}").measure()
    lines = (f"{name:<45}{figure:>12.4g}" for name, figure in figures.items())
    print(json.dumps(figures, indent=2) if arguments.json else "\n".join(lines))


if __name__ == "__main__":
    main()
