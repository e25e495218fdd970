"""Every route in the URL table, filled in with records of one organisation, so that no new route escapes the tests."""

import pkgutil
import re
from importlib import import_module

from django.urls import URLResolver, get_resolver, reverse

from tests import owned

OPEN = {"healthz", "login", "welcome", "preferences", "api:schema", "api:docs", "api:token", "api:first-account"}
OPEN |= {"join", "api:join", "shared", "shared-card", "password_reset", "password_reset_confirm"}


def routes(patterns=None, prefix="", namespace=""):
    """Pairs of a route's name and its pattern."""
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(entry, URLResolver):
            inner = f"{entry.namespace}:" if entry.namespace else namespace
            yield from routes(entry.url_patterns, prefix + str(entry.pattern), inner)
        else:
            yield namespace + entry.name, prefix + str(entry.pattern)


def one_of_each(owner, campaign):
    """Records by the word that stands before their key in a path."""
    modules = [import_module(f"tests.owned.{module.name}") for module in pkgutil.iter_modules(owned.__path__)]
    return {word: record for module in modules for word, record in module.records(owner, campaign).items()}


def urls(records):
    """Triples of a route's name, its URL, and whether that holds a record's key."""
    for name, pattern in routes():
        keyed = re.search(r"([\w-]+)/(?:<uuid:pk>|\(\?P<pk>)", pattern)
        arguments = {"pk": records[keyed[1]].pk} if keyed else {}
        if "<slug:name>" in pattern:
            arguments["name"] = "heat-balance"
        arguments |= {part: "unknown" for part in ("secret", "uidb64", "token") if f"{part}>" in pattern}
        yield name, reverse(name, kwargs=arguments), bool(keyed)
