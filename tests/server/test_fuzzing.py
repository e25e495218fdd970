"""schemathesis against our own API. BOILERWEB_FUZZ_EXAMPLES goes deeper than the default."""

import json
import os
import re
from contextlib import suppress

import requests
import schemathesis
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis.errors import Unsatisfiable
from schemathesis import GenerationMode

from tests.processes import boilerweb

EXAMPLES = int(os.environ.get("BOILERWEB_FUZZ_EXAMPLES", 4))
MAKE_RECORDS = """
import json
from commissioning.models import Campaign, User, changes
from tests.routes import one_of_each
owner = User.objects.get()
with changes.made_by(lambda: owner):
    records = one_of_each(owner, Campaign.objects.get(example="de-25"))
print(json.dumps({word: str(record.pk) for word, record in records.items()}))
"""
# What holds the other records goes last.
LAST_TO_GO = ["rows", "runs", "campaigns", "boilers", "sites", "members", "organisations"]


def subject(operation):
    keyed = re.search(r"([\w-]+)/\{id\}", operation.path)
    return keyed[1] if keyed else ""


def turn(operation):
    word = subject(operation)
    return operation.method == "delete" and 1 + (LAST_TO_GO.index(word) + 1 if word in LAST_TO_GO else 0)


def with_real_keys(values, keys):
    """A made-up key would get no further than 404."""
    if not isinstance(values, dict):
        return values
    return {name: keys.get(f"{name}s", value) if isinstance(value, str) else value for name, value in values.items()}


def fuzz(operation, mode, keys, send):
    answers = []

    @seed(1)
    @settings(max_examples=EXAMPLES, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
    @given(operation.as_strategy(generation_mode=mode))
    def attempt(case):
        if subject(operation) and (mode == GenerationMode.POSITIVE or len(answers) % 4):
            case.path_parameters["id"] = keys[subject(operation)]
        case.body, case.query = with_real_keys(case.body, keys), with_real_keys(case.query, keys)
        # Some of what is generated cannot be put into HTTP at all.
        with suppress(requests.exceptions.InvalidHeader, UnicodeError):
            answers.append((send(case).status_code, f"{case.method} {case.path} {case.query} {case.body!r:.500}"))

    with suppress(Unsatisfiable):
        attempt()
    return answers


def test_no_request_makes_the_api_fail(unstarted):
    firm = unstarted
    firm.env |= {"BOILERWEB_OPEN_JOBS": "10000", "BOILERWEB_JOBS_PER_MINUTE": "10000", "EMAIL_URL": "dummymail://"}
    firm.start_web()
    firm.create_account()
    made = boilerweb("manage", "shell", "--no-imports", "-c", MAKE_RECORDS, **firm.env)
    assert made.returncode == 0, made.stderr
    keys = json.loads(made.stdout)
    firm.start("worker")

    session = requests.Session()
    session.trust_env = False
    headers = {"Authorization": f"Token {firm.token}"}

    def send(case):
        return case.call(base_url=firm.url, session=session, headers=headers, timeout=120, allow_redirects=False)

    schema = schemathesis.openapi.from_dict(json.loads(firm.get("api/v1/schema/", Accept="application/json")))
    operations = sorted((found.ok() for found in schema.get_all_operations()), key=turn)
    answers = {op.label: [a for mode in GenerationMode for a in fuzz(op, mode, keys, send)] for op in operations}

    assert [request for found in answers.values() for status, request in found if status >= 500] == []
    assert [label for label, found in answers.items() if not found] == []
    got_through = [label for label, found in answers.items() if any(status < 300 for status, _ in found)]
    print(f"{sum(map(len, answers.values()))} requests; {len(got_through)} of {len(answers)} operations gave a 2xx")
    assert len(got_through) > len(answers) / 2
    assert firm.postgres.ask("SELECT title FROM commissioning_job WHERE errors::text LIKE '%program failed%'") == []
