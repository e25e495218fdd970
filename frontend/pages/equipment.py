"""Boiler houses, boilers and fuels."""

from typing import Any
from uuid import UUID

from django.db import transaction
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render

from calculations.balance import setup
from calculations.fuels import fuel as fuels
from calculations.fuels.library import LIBRARY
from calculations.fuels.products import Products
from calculations.notices import InputError
from calculations.quantities import UnitSystem
from commissioning.catalogue import CATALOGUE
from commissioning.models import Boiler, Fuel, Site, User
from commissioning.presentation.results import Presenter
from commissioning.services import accounts
from frontend.forms import typed
from frontend.forms.case import CaseForm
from frontend.forms.equipment import BoilerForm, FuelForm, PlaceForm, SiteForm
from frontend.pages.request import SignedIn, posted
from frontend.pages.studies import listing


def _save_owned(form: Any, user: User) -> Any:
    if form.instance._state.adding:
        form.instance.organisation = accounts.organisation_for(user, form.cleaned_data.get("owner"))
    return form.save()


def site(request: SignedIn, pk: UUID) -> HttpResponse:
    found = Site.objects.get_for(request.user, pk)
    context = {"site": found, "boilers": found.boilers.all(), "editable": found.is_editable_by(request.user)}
    return render(request, "equipment/site.html", context | listing(found))


def edit_site(request: SignedIn, pk: UUID | None = None) -> HttpResponse:
    found = Site.objects.get_for(request.user, pk, write=True) if pk else None
    form = SiteForm(request.user, posted(request), instance=found)
    if form.is_valid():
        return redirect("site", _save_owned(form, request.user).pk)
    return render(request, "equipment/site_form.html", {"form": form, "site": found})


def boiler(request: SignedIn, pk: UUID) -> HttpResponse:
    found = Boiler.objects.get_for(request.user, pk)
    context = {
        "boiler": found,
        "passport": Presenter(request.user.unit_system).section(found.case),
        "campaigns": found.campaigns.select_related("boiler__site"),
        "editable": found.is_editable_by(request.user),
    }
    return render(request, "equipment/boiler.html", context | listing(found))


def _with_catalogue_entry(data: QueryDict | None, system: UnitSystem) -> QueryDict | None:
    """Choosing a model fills the form; the user then checks it and saves."""
    entry = CATALOGUE.get(data.get("catalogue", "")) if data and data.get("action") == "switch:catalogue" else None
    if data is None or entry is None:
        return data
    filled = data.copy()
    name = data.get("name", "")
    texts = {"model": entry.model, "name": entry.model if name in ("", *CATALOGUE) else name, "units": system}
    for key, text in (typed.texts_of(setup.Boiler, entry.passport, "", system) | texts).items():
        filled[key] = text
    return filled


def edit_boiler(request: SignedIn, pk: UUID | None = None) -> HttpResponse:
    user = request.user
    found = Boiler.objects.get_for(user, pk, write=True) if pk else None
    data = _with_catalogue_entry(posted(request), user.unit_system)
    form = BoilerForm(data, instance=found)
    place = None if found else PlaceForm(user, data, initial={"site": request.GET.get("site")})
    passport = CaseForm(setup.Boiler, user.unit_system, found.passport if found else {"kind": "hot_water"}, data)
    if passport.case and form.is_valid() and (place is None or place.is_valid()):
        try:
            with transaction.atomic():
                if place:
                    named = place.cleaned_data["name"]
                    form.instance.site = _save_owned(place, user) if named else place.cleaned_data["site"]
                form.instance.passport = passport.case.model_dump(mode="json")
                return redirect("boiler" if found else "campaign-new", form.save().pk)
        except InputError as error:
            form.add_problems(error)
    entry = CATALOGUE.get(form["catalogue"].value())
    ends = [kw for kw in (entry.least_kw, entry.most_kw) if kw] if entry else []
    sizes = " … ".join(Presenter(user.unit_system).quantity("nominal_kw", kw) for kw in ends)
    context = {"form": form, "place": place, "case_form": passport, "boiler": found, "sizes": sizes}
    return render(request, "equipment/boiler_form.html", context)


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
        _save_owned(form, user)
        return redirect("fuels")
    return render(request, "equipment/fuel_form.html", {"form": form, "case_form": analysis, "fuel": found})
