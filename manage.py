#!/usr/bin/env python3
"""Django's commands from a checkout; the same as `boilerweb manage`."""

import sys

from boilerweb.cli import main

if __name__ == "__main__":
    sys.exit(main(["manage", *sys.argv[1:]]))
