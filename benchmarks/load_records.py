"""A firm's records for the load benchmark: one example, copied inside PostgreSQL. Runs in `manage shell`."""

import json
import uuid
from typing import Any

from django.db import connection
from django.test import Client

from commissioning.examples import campaigns as examples
from commissioning.models import Boiler, Campaign, Change, Membership, Organisation, Reading, Row, Run, Site, User
from commissioning.models import changes as history
from commissioning.services import accounts

BOILERS_PER_SITE, CAMPAIGNS_PER_BOILER, CHANGES_PER_CAMPAIGN = 4, 10, 20


def _key(column: str, share: int = 1) -> str:
    """The key of copy `n / share` of the record that the column points to."""
    return f"md5({column}::text || n / {share})::uuid"


def _copy(model: Any, count: int, **differing: str) -> None:
    columns = {field.column: f'"{field.column}"' for field in model._meta.concrete_fields}
    age = "now() - n * interval '1 minute'"
    values = columns | {"id": _key("id"), "created_at": age, "updated_at": age} | differing
    table = model._meta.db_table
    with connection.cursor() as cursor:
        cursor.execute(
            f"INSERT INTO {table} ({', '.join(columns.values())}) SELECT {', '.join(values.values())} "
            f"FROM generate_series(0, {count - 1}) n, {table} ORDER BY n"
        )


def _engineer(organisation: Organisation, number: int, campaign: Campaign) -> dict[str, Any]:
    user, browser = User.objects.create_user(f"engineer-{number}"), Client()
    Membership.objects.create(organisation=organisation, user=user, role="engineer")
    browser.force_login(user)
    return {
        "session": browser.cookies["sessionid"].value,
        "token": accounts.issue_token(user, "load")[1],
        "boiler": campaign.boiler_id,
        "campaign": campaign.pk,
        "runs": list(campaign.runs.values_list("pk", flat=True)),
    }


def fill(boilers: int, users: int) -> None:
    """All in one organisation, so that every user sees everything. Prints what each user needs."""
    organisation, campaigns = Organisation.objects.create(name="Наладка"), boilers * CAMPAIGNS_PER_BOILER
    with history.made_by(lambda: None):
        examples.load(organisation, "dkvr-6.5")
    Change.objects.exclude(pk__in=Change.objects.all()[:CHANGES_PER_CAMPAIGN].values("pk")).delete()
    with connection.cursor() as cursor:
        cursor.execute("SET session_replication_role = replica")  # the copies' keys need no checking
        _copy(Site, boilers // BOILERS_PER_SITE, name="'Котельная № ' || n")
        _copy(Boiler, boilers, site_id=_key("site_id", BOILERS_PER_SITE), name="'Котёл № ' || n")
        own = {"name": "'Испытания № ' || n", "date": "current_date - n * 7 % 3650", "example": "''"}
        _copy(Campaign, campaigns, boiler_id=_key("boiler_id", CAMPAIGNS_PER_BOILER), **own)
        _copy(Row, campaigns, campaign_id=_key("campaign_id"))
        _copy(Run, campaigns, campaign_id=_key("campaign_id"))
        _copy(Reading, campaigns, run_id=_key("run_id"), row_id=_key("row_id"))
        _copy(Change, campaigns, **{key: _key(key) for key in ("campaign_key", "record_key", "subject_key", "act")})
        cursor.execute("SET session_replication_role = DEFAULT")
        cursor.execute("VACUUM ANALYZE")
        cursor.execute("CHECKPOINT")
    chosen = Campaign.objects.filter(example="").order_by("pk")[:users]
    engineers = [_engineer(organisation, number, campaign) for number, campaign in enumerate(chosen)]
    print(json.dumps(engineers, default=uuid.UUID.__str__))
