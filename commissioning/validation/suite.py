"""Every published case."""

from commissioning.validation import (
    cards,
    de_6_5_hydraulics,
    instruments,
    kvgm_50,
    nr_18,
    ravich_z,
    steam_components,
    vv_400_tests,
    vv_400_thermal,
    vv_400_wall,
)
from commissioning.validation.check import Check

_CASES = (
    cards,
    ravich_z,
    vv_400_tests,
    instruments,
    kvgm_50,
    nr_18,
    vv_400_thermal,
    vv_400_wall,
    de_6_5_hydraulics,
    steam_components,
)


def run_all() -> list[Check]:
    return [check for case in _CASES for check in case.checks()]
