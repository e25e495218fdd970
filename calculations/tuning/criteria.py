"""Everything that the engineer chooses for checking and tuning one campaign."""

from typing import Annotated

from pydantic import Field

from calculations.schema import Case, Label
from calculations.trust.campaign import Assumptions
from calculations.trust.limits import Limits
from calculations.trust.programme import Programme
from calculations.trust.reconciliation import Reconciling
from calculations.tuning.load_profile import ProfileStep
from calculations.tuning.options import TuningOptions

MOST_PROFILE_STEPS = 100


class CheckCriteria(Case):
    limits: Annotated[Limits, Label("Limits", "Пределы")] = Limits()
    programme: Annotated[Programme, Label("Test programme", "Программа испытаний")] = Programme()
    assumptions: Annotated[Assumptions, Label("Assumed errors", "Принятые погрешности")] = Assumptions()
    reconciling: Annotated[Reconciling, Label("Reconciliation", "Сверка измерений")] = Reconciling()


class ProfileCriteria(Case):
    profile: Annotated[
        list[ProfileStep], Label("Load profile", "График нагрузки"), Field(max_length=MOST_PROFILE_STEPS)
    ] = []


class Criteria(ProfileCriteria, CheckCriteria):
    tuning: Annotated[TuningOptions, Label("CO edge and margin", "Граница недожога и запас")] = TuningOptions()
