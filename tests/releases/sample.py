"""A small campaign with one of everything that an archive carries."""

from calculations.trust.presets import PRESETS
from commissioning.examples import campaigns as examples
from commissioning.history import bin
from commissioning.importers import Choices
from commissioning.models import changes
from commissioning.models.documents import Conclusions
from commissioning.models.instruments import Instrument
from commissioning.services import approvals, campaigns, criteria, instruments, letterheads, readings, studies
from commissioning.sources import intake
from tests.logs import analyser_log

TABLE = "Опыт;O2, %;Температура уходящих газов, °C;Температура воздуха, °C\nПроба;4,5;140;20\n"


def full_campaign(user, organisation):
    campaign = examples.load(organisation, "de-25")
    site, run = campaign.boiler.site, campaign.runs.first()
    with changes.made_by(lambda: user):
        own = readings.add_row(campaign, label="Положение шибера", unit="дел.")
        readings.write(campaign, [readings.Entry(run, own.address, "открыт"), readings.Entry(run, "nox_ppm", "6о")])
        run.comments.create(author=user.username, text="Проверить зонд")
        meter = instruments.save(Instrument(organisation=organisation), PRESETS["gas-meter"].instrument())
        instruments.assign(campaign, {"gas_m3_h": str(meter.pk)})
        criteria.update(campaign)
        letterheads.update_signatories(site, approver_position="Главный энергетик")
        Conclusions.objects.create(campaign=campaign, text="Котёл работает устойчиво.", basis="0" * 64)
        for owner in (site, campaign.boiler, campaign):
            study = studies.new_study(owner, "combustion")
            studies.save(study, user, study.entry.example)
        approvals.approve(campaign, user, reason="Проверено")
        intake.receive(user, campaign, "журнал.csv", [analyser_log(60)], Choices(), "import")
        intake.receive(user, campaign, "опыты.csv", [TABLE.encode()], Choices(), "import")
        bin.delete(user, campaigns.add_run(campaign, "Лишний"))
    return campaign
