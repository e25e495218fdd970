"""Boiler houses and boilers."""

from uuid import UUID

from django.db import transaction
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render

from calculations.balance import setup
from calculations.notices import InputError
from calculations.quantities import UnitSystem
from commissioning.catalogue import CATALOGUE
from commissioning.models import Boiler, Site
from commissioning.presentation.results import Presenter
from frontend.forms import typed
from frontend.forms.case import CaseForm
from frontend.forms.equipment import BoilerForm, PlaceForm, SiteForm
from frontend.pages.request import SignedIn, posted
from frontend.pages.studies import listing


def site(request: SignedIn, pk: UUID) -> HttpResponse:
    found = Site.objects.get_for(request.user, pk)
    context = {"site": found, "boilers": found.boilers.all(), "editable": found.is_editable_by(request.user)}
    return render(request, "equipment/site.html", context | listing(found))


def edit_site(request: SignedIn, pk: UUID | None = None) -> HttpResponse:
    found = Site.objects.get_for(request.user, pk, write=True) if pk else None
    form = SiteForm(request.user, posted(request), instance=found)
    if form.is_valid():
        return redirect("site", form.save().pk)
    return render(request, "equipment/site_form.html", {"form": form, "site": found})


def boiler(request: SignedIn, pk: UUID) -> HttpResponse:
    found = Boiler.objects.select_related("site").get_for(request.user, pk)
    context = {
        "boiler": found,
        "passport": Presenter(request.user.unit_system).section(found.case),
        "campaigns": found.campaigns.all(),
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
                    form.instance.site = place.save() if named else place.cleaned_data["site"]
                form.instance.passport = passport.case.model_dump(mode="json")
                return redirect("boiler" if found else "campaign-new", form.save().pk)
        except InputError as error:
            form.add_problems(error)
    entry = CATALOGUE.get(form["catalogue"].value())
    ends = [kw for kw in (entry.least_kw, entry.most_kw) if kw] if entry else []
    sizes = " … ".join(Presenter(user.unit_system).quantity("nominal_kw", kw) for kw in ends)
    context = {"form": form, "place": place, "case_form": passport, "boiler": found, "sizes": sizes}
    return render(request, "equipment/boiler_form.html", context)
