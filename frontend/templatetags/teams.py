"""What the pages need to know of links and comments."""

from typing import Any
from urllib.parse import urlsplit

from django import template
from django.db.models import Count

from commissioning.models import Campaign

register = template.Library()


@register.filter
def opens_only_here(link: str) -> bool:
    return urlsplit(link).hostname in ("localhost", "127.0.0.1", "::1")


@register.simple_tag
def comment_counts(campaign: Campaign, runs: list[Any]) -> list[int]:
    counts = dict(campaign.runs.values_list("pk").annotate(Count("comments")))
    return [counts.get(run.pk, 0) for run in runs]
