"""What the grid and the Files tab show of a campaign's files."""

from typing import Any

from django import template
from django.conf import settings

from commissioning.importers import limits
from commissioning.models import Campaign
from commissioning.sources import acceptance, understanding, windows

register = template.Library()


@register.inclusion_tag("sources/upload.html")
def upload_form(campaign: Campaign, back: str) -> dict[str, Any]:
    refusal = limits.refusal(limits.FILE_BYTES, limits.OF_MB)
    most = {"most_bytes": limits.FILE_BYTES, "most_files": settings.DATA_UPLOAD_MAX_NUMBER_FILES}
    return {"campaign": campaign, "back": back, "refusal": refusal, **most}


@register.inclusion_tag("sources/just_imported.html")
def just_imported(campaign: Campaign, key: str, editable: bool) -> dict[str, Any]:
    imported = campaign.sources.exclude(imported_at=None) if key else []
    source = next((source for source in imported if str(source.pk) == key), None)
    if source is None:
        return {}
    added = acceptance.runs_made_from(source).count()
    return {"source": source, "found": understanding.of(source), "added": added, "editable": editable}


@register.simple_tag
def logged_runs(campaign: Campaign) -> set[Any]:
    return {run.pk for run in windows.runs_from_logs(campaign)}
