"""The fuel library and the organisation's own fuels."""

from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import redirect, render

from calculations.fuels import fuel as fuels
from calculations.fuels.library import LIBRARY
from calculations.fuels.products import Products
from commissioning.models import Fuel
from commissioning.presentation.results import Presenter
from frontend.forms.case import CaseForm
from frontend.forms.equipment import FuelForm
from frontend.pages.request import SignedIn, posted


def fuel_list(request: SignedIn) -> HttpResponse:
    presenter = Presenter(request.user.unit_system)

    def described(name: object, fuel: fuels.Fuel, **more: object) -> dict[str, object]:
        lhv = presenter.quantity("lhv_kj", Products(fuel).lhv_kj, fuel.kind)
        return {"name": name, "kind": fuels.FUEL_KINDS[fuel.kind], "lhv": lhv, **more}

    context = {
        "own": [described(fuel.name, fuel.case, pk=fuel.pk) for fuel in Fuel.objects.visible_to(request.user)],
        "library": [
            described(e.name, fuels.Fuel.parse(e.data), key=e.key, confirmed=e.confirmed) for e in LIBRARY.values()
        ],
    }
    return render(request, "equipment/fuels.html", context)


def edit_fuel(request: SignedIn, pk: UUID | None = None) -> HttpResponse:
    user = request.user
    found = Fuel.objects.get_for(user, pk, write=request.method == "POST") if pk else None
    entry = LIBRARY.get(request.GET.get("library", ""))
    start = (entry.data if entry else {"kind": "gas"}) | {"lhv_reference_c": 20}
    form = FuelForm(user, posted(request), instance=found, initial={"name": str(entry.name)} if entry else None)
    analysis = CaseForm(fuels.Fuel, user.unit_system, found.analysis if found else start, posted(request))
    if analysis.case and form.is_valid():
        form.instance.analysis = analysis.case.model_dump(mode="json")
        form.save()
        return redirect("fuels")
    return render(request, "equipment/fuel_form.html", {"form": form, "case_form": analysis, "fuel": found})
