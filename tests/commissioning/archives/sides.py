"""Two installations for a test. They are two organisations, so that the second keeps its records under aliases."""

import io
import json
import zipfile
from dataclasses import dataclass

from commissioning.archives import exporting, importing
from commissioning.models import Campaign, Organisation, User, changes
from commissioning.services import readings


@dataclass
class Side:
    user: User
    organisation: Organisation

    @property
    def campaign(self):
        return Campaign.objects.get(boiler__site__organisation=self.organisation)

    def run(self, name="1"):
        return self.campaign.runs.get(name=name)

    def type(self, text, address="o2_pct", run="1"):
        with changes.made_by(lambda: self.user):
            readings.write(self.campaign, [readings.Entry(self.run(run), address, text)])

    def cell(self, address="o2_pct", run="1"):
        return self.run(run).readings.filter(row__address=address).values_list("text", flat=True).first()

    def export(self):
        return exporting.export(self.campaign)

    def preview(self, content):
        return importing.preview(self.user, self.organisation, content)

    def states(self, content):
        return sorted((found.state, found.record) for found in self.preview(content).differences)

    def take(self, content, **options):
        return importing.apply(self.user, self.organisation, content, **options)


def members(content):
    with zipfile.ZipFile(io.BytesIO(content)) as packed:
        return {name: packed.read(name) for name in packed.namelist()}


def packed(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as out:
        for name, data in files.items():
            out.writestr(name, data)
    return content.getvalue()


def records_in(content):
    return json.loads(members(content)["records.json"])


def altered(content, model, **fields):
    """With these fields in its first record of the model."""
    records = records_in(content)
    next(record for record in records if record["model"] == model)["fields"].update(fields)
    return packed(members(content) | {"records.json": json.dumps(records)})
