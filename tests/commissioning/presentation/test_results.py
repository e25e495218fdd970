from calculations import kinds
from calculations.balance.setup import Boiler
from commissioning.presentation.results import Presenter, present


def captions(name, **changed):
    kind = kinds.get(name)
    case = kind.case_type.parse(kind.example | changed)
    return [chart.y.caption("technical") for chart in present(case, kind.function(case), "technical").charts]


def test_a_charts_axis_has_the_unit_of_its_own_fuel_and_currency():
    assert captions("combustion", fuel={"library": "methane"}) == ["Enthalpy, kcal/m³"]
    assert "Running total, тенге" in captions("savings", currency="тенге")


def test_a_passport_leaves_out_what_its_kind_of_boiler_cannot_have():
    def names(**passport):
        return [figure.name.en for figure in Presenter("si").section(Boiler(**passport)).figures]

    assert "Condensing boiler" in names(kind="hot_water", nominal_kw=400)
    assert "Condensing boiler" not in names(kind="steam", nominal_steam_t_h=10)
