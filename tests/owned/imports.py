from commissioning.importers import Choices
from commissioning.sources import intake
from tests.logs import analyser_log


def records(owner, campaign):
    return {"sources": intake.receive(owner, campaign, "log.csv", [analyser_log()], Choices(), "import")[0]}
