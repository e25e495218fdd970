"""The case that each kind of calculation starts from."""

from collections.abc import Callable
from dataclasses import dataclass

from calculations import kinds
from commissioning.models import Study, User
from commissioning.services import assumptions, savings, tuning
from commissioning.starts import hydraulics, plant, thermal
from commissioning.starts.assumed import Data, assumed_fields, plain
from commissioning.starts.records import Records

_STARTS: dict[str, Callable[[Records], Data]] = {
    **thermal.STARTS,
    **hydraulics.STARTS,
    **plant.STARTS,
    "savings": lambda records: savings.starting_case(records.study, records.user),
    "fuel-characteristic": lambda records: tuning.characteristic_start(records.study),
}
# Once there are tests these come from them, and may agree with an assumed figure by chance.
_TESTED = ("fuel.", "point.")


@dataclass(frozen=True)
class Start:
    """`assumed` names the fields that no record knows, filled with typical figures: "climate.season_days"."""

    case: Data
    assumed: list[str]


def start_of(study: Study, user: User | None = None) -> Start:
    """What the records know, of those that `user` may see. A kind without a start of its own takes its example."""
    records = Records(study, user)
    # The boiler house's calculations list its other boilers, which a share does not open.
    closed = study.kind in plant.STARTS and records.is_guest
    case = _STARTS[study.kind](records) if study.kind in _STARTS and not closed else records.example
    return Start(plain(case), list(dict.fromkeys([*assumed_fields(case), *_inherited(records, plain(case))])))


def _inherited(records: Records, case: Data) -> list[str]:
    """A figure copied from a saved calculation stays assumed, unless the latest one that holds it has confirmed it."""
    saved = [(study.case, assumptions.fields_of(study)) for study in records.saved(*kinds.NAMES)]
    found = []
    for field in dict.fromkeys(field for _, fields in saved for field in fields):
        value = assumptions.value_at(case, field)
        holders = (fields for earlier, fields in saved if assumptions.value_at(earlier, field) == value)
        if value is not None and field in next(holders, ()) and not (field.startswith(_TESTED) and records.tests):
            found.append(field)
    return found
