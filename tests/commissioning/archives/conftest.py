import pytest

from tests.commissioning.archives.sides import Side
from tests.releases.sample import full_campaign


@pytest.fixture
def laptop(owner, organisation, de_25):
    return Side(owner, organisation)


@pytest.fixture
def firm(outsider):
    return Side(outsider, outsider.memberships.get().organisation)


@pytest.fixture
def office(laptop, firm):
    """The firm, after a first exchange."""
    laptop.type("2,5")
    laptop.type("140", "t_flue_c")
    firm.take(laptop.export())
    return firm


@pytest.fixture
def full(laptop):
    full_campaign(laptop.user, laptop.organisation)
    return laptop
