import sys

from boilerweb.cli import main

sys.exit(main())
