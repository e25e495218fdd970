"""An installation of a test's own, worked through the real commands."""

import json
import zipfile
from contextlib import contextmanager

from tests.processes import boilerweb, own_database

PASSWORD = "boiler-test-1"
_FILL = """
from commissioning.models import User
from commissioning.services import accounts
from tests.releases.sample import full_campaign
user = User.objects.create_user("engineer", password={password!r})
organisation = accounts.create_organisation(user, "Теплоналадка")
print(full_campaign(user, organisation).pk if {campaign} else "")
"""
_FINGERPRINT = """
from commissioning.models import Campaign
from commissioning.services import approvals, balances
print(approvals.standing(balances.balance(Campaign.objects.get()), "si").fingerprint)
"""


class Installation:
    """On SQLite, unless given a DATABASE_URL."""

    def __init__(self, folder, **env):
        self.folder, self.env = folder, {"BOILERWEB_DATA": str(folder), "DATABASE_URL": "", "REDIS_URL": ""} | env

    def run(self, *words, code=0):
        done = boilerweb(*words, **self.env)
        assert done.returncode == code, done.stdout + done.stderr
        return done.stdout + done.stderr

    def python(self, source):
        return self.run("manage", "shell", "--no-imports", "-c", source).strip()

    def fill(self, campaign=True):
        """Migrates, and makes an account with the sample campaign, whose key it returns."""
        migrate = "from django.core.management import call_command; call_command('migrate', verbosity=0)"
        return self.python(migrate + _FILL.format(password=PASSWORD, campaign=campaign))

    def fingerprint(self):
        """What an approved card of the campaign is compared with."""
        return self.python(_FINGERPRINT)

    def tables(self):
        self.run("backup", path := self.folder / "look.zip")
        return tables_in(path)


def tables_in(backup):
    """Every record of a backup, by table and key."""
    with zipfile.ZipFile(backup) as packed:
        return {
            label: {str(r.get("id")): r for r in map(json.loads, packed.read(f"tables/{label}.jsonl").splitlines())}
            for label in json.loads(packed.read("manifest.json"))["tables"]
        }


@contextmanager
def server_in(folder):
    """On PostgreSQL where DATABASE_URL is set."""
    with own_database() as env:
        yield Installation(folder, **env)
