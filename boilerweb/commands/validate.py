"""Recompute published cases and compare. Exits 1 if any figure misses. Needs no database."""

import argparse
from dataclasses import asdict

from boilerweb.commands import print_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=["text", "json"], default="text")


def run(arguments: argparse.Namespace) -> int:
    from commissioning.validation.suite import run_all

    checks = run_all()
    if arguments.format == "json":
        print_json([asdict(check) | {"ok": check.ok} for check in checks])
    else:
        print(f"{'case':<20}{'quantity':<50}{'published':>12}{'computed':>12}{'tolerance':>11}")
        for c in checks:
            computed = "none" if c.computed is None else f"{c.computed:.6g}"
            verdict = "ok" if c.ok else "MISS"
            print(f"{c.case:<20}{c.quantity:<50}{c.published:>12.6g}{computed:>12}{c.tolerance:>11.3g}  {verdict}")
        print(f"{sum(check.ok for check in checks)} of {len(checks)} within tolerance")
    return 0 if all(check.ok for check in checks) else 1
