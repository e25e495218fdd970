"""The product's settings with a throw-away data folder. DATABASE_URL and REDIS_URL apply as usual."""

import atexit
import os
import shutil
import tempfile

from frontend.translations import compile_catalogue

compile_catalogue()
os.environ["BOILERWEB_DATA"] = tempfile.mkdtemp(prefix="boilerweb-tests-")
os.environ["BOILERWEB_QUEUE"] = f"boilerweb-tests-{os.getpid()}"
atexit.register(shutil.rmtree, os.environ["BOILERWEB_DATA"], ignore_errors=True)

from boilerweb.settings import *  # noqa: E402, F403
from boilerweb.settings import DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
DATABASES["default"].setdefault("TEST", {"NAME": f"boilerweb_test_{os.getpid()}"})
