#!/usr/bin/env python3
"""Set boilerweb up in .venv and start it. Needs only Python 3.11+, and the internet the first time.

python3 start.py [--port N] [--data DIR] [--no-browser]
python3 start.py test [pytest's options]
"""

from __future__ import annotations

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
LEAST_PYTHON = (3, 11)


def run(what: str, *command: object) -> None:
    print(f"{what}...", flush=True)
    if subprocess.call([str(word) for word in command], cwd=ROOT):
        sys.exit(f"{what} failed; the cause is above. Mend it and run this again.")


def has_pip() -> bool:
    quiet = subprocess.DEVNULL
    return PYTHON.exists() and not subprocess.call([str(PYTHON), "-m", "pip", "--version"], stdout=quiet, stderr=quiet)


def install(name: str, what: str, sources: list[Path], *arguments: object) -> None:
    """Only when its sources have changed, so that later starts are quick and need no network."""
    digest = hashlib.sha256(b"".join([os.fsencode(ROOT), *(path.read_bytes() for path in sources)])).hexdigest()
    stamp = VENV / f"{name}.stamp"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == digest:
        return
    if not has_pip():
        run("Making .venv", sys.executable, "-m", "venv", "--clear", VENV)
    run(what, PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", *arguments)
    stamp.write_text(digest)


def install_pinned(name: str) -> None:
    pins = ROOT / "requirements" / f"{name}.txt"
    install(name, f"Installing the packages in requirements/{pins.name}", [pins], "--no-deps", "-r", pins)


def main(arguments: list[str]) -> int:
    if sys.version_info < LEAST_PYTHON:
        sys.exit(f"boilerweb needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    testing = arguments[:1] == ["test"]
    install_pinned("run")
    if testing:
        install_pinned("test")
    # Installing compiles the translations.
    sources = [ROOT / "pyproject.toml", *sorted(ROOT.glob("frontend/locale/*/*.po"))]
    install("boilerweb", "Installing boilerweb", sources, "--no-deps", "-e", ROOT)

    if testing:
        return subprocess.call([str(PYTHON), "-m", "pytest", *arguments[1:]], cwd=ROOT)
    command = [str(PYTHON), "-m", "boilerweb", "serve", *arguments]
    if os.name != "nt":
        os.execv(command[0], command)
    return subprocess.call(command)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
